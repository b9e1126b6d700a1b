<?xml version="1.0" encoding="UTF-8"?>
<!-- Adds to each feature of feature.xml the bundles that features/pom.xml lists under that feature's name. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="http://karaf.apache.org/xmlns/features/v1.6.0"
                xmlns:karaf="http://karaf.apache.org/xmlns/features/v1.6.0"
                xmlns:pom="http://maven.apache.org/POM/4.0.0"
                exclude-result-prefixes="karaf pom">
  <xsl:output indent="yes"/>
  <xsl:strip-space elements="karaf:*"/>
  <xsl:variable name="bundles" select="document('../../../../pom.xml')/pom:project/pom:dependencies/pom:dependency"/>

  <xsl:template match="/karaf:features">
    <features name="{@name}">
      <xsl:apply-templates select="karaf:feature"/>
    </features>
  </xsl:template>

  <xsl:template match="karaf:feature">
    <xsl:variable name="name" select="@name"/>
    <feature>
      <xsl:copy-of select="@* | *[not(self::karaf:bundle)]"/>
      <xsl:for-each select="$bundles[normalize-space(preceding-sibling::processing-instruction()[1]) = $name]">
        <bundle>
          <xsl:value-of select="concat('mvn:', pom:groupId, '/', pom:artifactId, '/', pom:version)"/>
        </bundle>
      </xsl:for-each>
      <xsl:copy-of select="karaf:bundle"/>
    </feature>
  </xsl:template>
</xsl:stylesheet>
