<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.betapoint</groupId>
    <artifactId>betapoint-bundles</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>betapoint-probability</artifactId>
  <description>The map from standard space to the variables: marginals and their dependence</description>
  <dependencies>
    <dependency>
      <groupId>io.betapoint</groupId>
      <artifactId>betapoint-numerics</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-statistics-distribution</artifactId>
    </dependency>
  </dependencies>
</project>
