<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.betapoint</groupId>
    <artifactId>betapoint-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>betapoint-launcher</artifactId>
  <description>Starts Felix for the command line, and for a Java program without OSGi</description>
  <properties>
    <maven.javadoc.skip>false</maven.javadoc.skip>
    <!-- The source has no module descriptor, though the jar has. -->
    <legacyMode>true</legacyMode>
    <carried>${project.build.outputDirectory}/io/betapoint/launcher</carried>
  </properties>
  <dependencies>
    <dependency>
      <groupId>io.betapoint</groupId>
      <artifactId>betapoint-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.felix</groupId>
      <artifactId>org.apache.felix.framework</artifactId>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>osgi.annotation</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>me.tongfei</groupId>
      <artifactId>progressbar</artifactId>
      <!-- Only the command line shows a progress bar, so a program that embeds Betapoint does not need this. -->
      <optional>true</optional>
    </dependency>
    <dependency>
      <!-- This makes Maven build the bundles first, since the launcher's jar carries them. -->
      <groupId>io.betapoint</groupId>
      <artifactId>betapoint-features</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>provided</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>
  <build>
    <finalName>betapoint-launcher</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <id>bundles</id>
            <phase>prepare-package</phase>
            <goals>
              <goal>jar</goal>
            </goals>
            <configuration>
              <classesDirectory>${project.basedir}/../features/target/bundles</classesDirectory>
              <outputDirectory>${carried}</outputDirectory>
              <classifier>bundles</classifier>
              <attach>false</attach>
              <archive>
                <compress>false</compress>
              </archive>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <id>api-manifest</id>
            <phase>prepare-package</phase>
            <goals>
              <goal>unpack-dependencies</goal>
            </goals>
            <configuration>
              <includeArtifactIds>betapoint-api</includeArtifactIds>
              <includes>META-INF/MANIFEST.MF</includes>
              <outputDirectory>${carried}/api</outputDirectory>
              <overWriteSnapshots>true</overWriteSnapshots>
              <overWriteReleases>true</overWriteReleases>
              <silent>true</silent>
            </configuration>
          </execution>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <outputDirectory>${project.build.directory}/lib</outputDirectory>
              <includeScope>runtime</includeScope>
              <stripVersion>true</stripVersion>
              <overWriteSnapshots>true</overWriteSnapshots>
              <silent>true</silent>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <!-- An automatic module could not require Felix. The descriptor is added to the jar, so that the source and the
             tests stay on the class path. The names are those that Java derives from the jars' own. -->
        <groupId>org.moditect</groupId>
        <artifactId>moditect-maven-plugin</artifactId>
        <version>1.2.2.Final</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>add-module-info</goal>
            </goals>
            <configuration>
              <overwriteExistingFiles>true</overwriteExistingFiles>
              <module>
                <moduleInfoSource>
                  module betapoint.launcher {
                    requires transitive betapoint.api;
                    requires org.apache.felix.framework;
                    requires java.logging;
                    requires java.net.http;
                    requires java.xml;
                    requires jdk.unsupported;
                    exports io.betapoint.launcher;
                  }
                </moduleInfoSource>
              </module>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
