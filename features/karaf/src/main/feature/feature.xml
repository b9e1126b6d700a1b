<?xml version="1.0" encoding="UTF-8"?>
<!-- A template: add-bundles.xsl adds our own bundles from features/pom.xml. Only libraries are listed by hand. -->
<features xmlns="http://karaf.apache.org/xmlns/features/v1.6.0" name="betapoint-${project.version}">
  <feature name="betapoint" version="${project.version}"
           description="All of Betapoint">
    <feature version="${project.version}">betapoint-shell</feature>
    <feature version="${project.version}">betapoint-sampling</feature>
    <feature version="${project.version}">betapoint-surrogates</feature>
    <feature version="${project.version}">betapoint-structures</feature>
    <feature version="${project.version}">betapoint-optimization</feature>
    <feature version="${project.version}">betapoint-slurm</feature>
    <feature version="${project.version}">betapoint-umbridge</feature>
  </feature>

  <feature name="betapoint-core" version="${project.version}"
           description="The Reliability service, problem files, distributions, design-point methods and Monte Carlo">
    <bundle dependency="true">mvn:org.apache.felix/org.apache.felix.scr/${scr.version}</bundle>
    <bundle dependency="true">mvn:org.osgi/org.osgi.service.component/${component.version}</bundle>
    <bundle dependency="true">mvn:org.osgi/org.osgi.util.function/${function.version}</bundle>
    <bundle dependency="true">mvn:org.osgi/org.osgi.util.promise/${promise.version}</bundle>
    <bundle dependency="true">mvn:org.apache.commons/commons-math3/${math.version}</bundle>
    <bundle dependency="true">mvn:org.apache.commons/commons-numbers-combinatorics/${numbers.version}</bundle>
    <bundle dependency="true">mvn:org.apache.commons/commons-numbers-core/${numbers.version}</bundle>
    <bundle dependency="true">mvn:org.apache.commons/commons-numbers-fraction/${numbers.version}</bundle>
    <bundle dependency="true">mvn:org.apache.commons/commons-numbers-gamma/${numbers.version}</bundle>
    <bundle dependency="true">mvn:org.apache.commons/commons-numbers-rootfinder/${numbers.version}</bundle>
    <bundle dependency="true">mvn:org.apache.commons/commons-rng-client-api/${rng.version}</bundle>
    <bundle dependency="true">mvn:org.apache.commons/commons-rng-sampling/${rng.version}</bundle>
    <bundle dependency="true">mvn:org.apache.commons/commons-statistics-distribution/${statistics.version}</bundle>
    <bundle dependency="true">mvn:org.ow2.asm/asm/${asm.version}</bundle>
    <bundle dependency="true">mvn:org.snakeyaml/snakeyaml-engine/${snakeyaml.version}</bundle>
  </feature>

  <feature name="betapoint-sampling" version="${project.version}"
           description="The sampling methods for small probabilities, and auto">
    <feature version="${project.version}">betapoint-core</feature>
  </feature>

  <feature name="betapoint-surrogates" version="${project.version}"
           description="Methods that sample a surrogate of the model">
    <feature version="${project.version}">betapoint-core</feature>
  </feature>

  <feature name="betapoint-structures" version="${project.version}"
           description="Trusses and frames, and stochastic finite elements">
    <feature version="${project.version}">betapoint-core</feature>
  </feature>

  <feature name="betapoint-optimization" version="${project.version}"
           description="Reliability-based design optimization, inverse FORM, and the calibration of codes">
    <feature version="${project.version}">betapoint-core</feature>
  </feature>

  <feature name="betapoint-programs" version="${project.version}"
           description="Models that are other programs">
    <feature version="${project.version}">betapoint-core</feature>
  </feature>

  <feature name="betapoint-slurm" version="${project.version}"
           description="Model calls on a Slurm cluster">
    <feature version="${project.version}">betapoint-programs</feature>
  </feature>

  <feature name="betapoint-umbridge" version="${project.version}"
           description="Models on UM-Bridge servers">
    <feature version="${project.version}">betapoint-programs</feature>
    <bundle dependency="true">mvn:com.fasterxml.jackson.core/jackson-core/${jackson.version}</bundle>
  </feature>

  <feature name="betapoint-shell" version="${project.version}"
           description="The commands in the scope betapoint">
    <feature>shell</feature>
    <feature version="${project.version}">betapoint-core</feature>
    <bundle dependency="true">mvn:com.fasterxml.jackson.core/jackson-core/${jackson.version}</bundle>
    <bundle dependency="true">mvn:info.picocli/picocli/${picocli.version}</bundle>
  </feature>
</features>
