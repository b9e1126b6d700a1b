<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.betapoint</groupId>
    <artifactId>betapoint-bundles</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>betapoint-api</artifactId>
  <description>All that a user or a third party compiles against</description>
  <properties>
    <maven.javadoc.skip>false</maven.javadoc.skip>
  </properties>
</project>
