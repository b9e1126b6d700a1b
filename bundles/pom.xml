<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.betapoint</groupId>
    <artifactId>betapoint-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>betapoint-bundles</artifactId>
  <packaging>pom</packaging>
  <description>What every bundle shares: bnd, and the OSGi annotations</description>
  <dependencies>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>osgi.annotation</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>osgi.core</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.service.component.annotations</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>
  <modules>
    <module>api</module>
    <module>numerics</module>
    <module>testkit</module>
    <module>coordinator</module>
    <module>distributions</module>
    <module>models/formula</module>
    <module>models/structure</module>
    <module>solvers/hlrf</module>
    <module>solvers/sqp</module>
    <module>solvers/sensitivity</module>
    <module>reductions/first-step</module>
    <module>methods/form</module>
    <module>methods/sospa</module>
    <module>methods/dr-sospa</module>
    <module>methods/sorm</module>
    <module>methods/udr</module>
    <module>methods/hdmr</module>
    <module>methods/monte-carlo</module>
    <module>methods/kriging</module>
    <module>methods/pce</module>
    <module>problem-file</module>
    <module>commands</module>
  </modules>
  <build>
    <plugins>
      <plugin>
        <groupId>biz.aQute.bnd</groupId>
        <artifactId>bnd-maven-plugin</artifactId>
        <configuration>
          <bnd><![CDATA[
            short: ${replacestring;${project.artifactId};^betapoint-;}
            Bundle-SymbolicName: io.betapoint.${replacestring;${short};^(distribution|model|solver|reduction|method)-;$1.}
            Import-Package: !org.jspecify.*, *
            -noimportjava: true
            -noextraheaders: true
            -snapshot: SNAPSHOT
          ]]></bnd>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>bnd-process</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifestFile>${project.build.outputDirectory}/META-INF/MANIFEST.MF</manifestFile>
          </archive>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
