<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.betapoint</groupId>
    <artifactId>betapoint-distributions</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>betapoint-distribution-mixture</artifactId>
  <description>The family of mixtures</description>
  <dependencies>
    <dependency>
      <groupId>io.betapoint</groupId>
      <artifactId>betapoint-distribution-normal</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.betapoint</groupId>
      <artifactId>betapoint-distribution-extreme-value</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
