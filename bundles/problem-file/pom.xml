<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.betapoint</groupId>
    <artifactId>betapoint-bundles</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>betapoint-problem-file</artifactId>
  <description>Reads problem files in YAML or JSON</description>
  <dependencies>
    <dependency>
      <groupId>io.betapoint</groupId>
      <artifactId>betapoint-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.snakeyaml</groupId>
      <artifactId>snakeyaml-engine</artifactId>
    </dependency>
  </dependencies>
</project>
