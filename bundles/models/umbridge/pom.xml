<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.betapoint</groupId>
    <artifactId>betapoint-bundles</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>betapoint-model-umbridge</artifactId>
  <description>Models that a server offers by the UM-Bridge protocol</description>
  <dependencies>
    <dependency>
      <groupId>io.betapoint</groupId>
      <artifactId>betapoint-programs</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
  </dependencies>
</project>
