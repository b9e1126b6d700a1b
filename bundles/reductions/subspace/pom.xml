<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.betapoint</groupId>
    <artifactId>betapoint-reductions</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>betapoint-reduction-subspace</artifactId>
  <description>A reduction to a few linear combinations of the variables</description>
</project>
