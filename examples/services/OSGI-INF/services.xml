<components xmlns:scr="http://www.osgi.org/xmlns/scr/v1.4.0">
  <scr:component name="org.example.mean-value">
    <implementation class="org.example.services.MeanValueMethod"/>
    <property name="betapoint.name" value="mean-value"/>
    <service><provide interface="io.betapoint.api.method.Method"/></service>
  </scr:component>
  <scr:component name="org.example.newton">
    <implementation class="org.example.services.NewtonSolver"/>
    <property name="betapoint.name" value="newton"/>
    <service><provide interface="io.betapoint.api.method.Solver"/></service>
  </scr:component>
  <scr:component name="org.example.gradient">
    <implementation class="org.example.services.GradientReduction"/>
    <property name="betapoint.name" value="gradient"/>
    <service><provide interface="io.betapoint.api.method.Reduction"/></service>
  </scr:component>
  <scr:component name="org.example.line-form">
    <implementation class="org.example.services.LineFormAlias"/>
    <property name="betapoint.name" value="line-form"/>
    <service><provide interface="io.betapoint.api.method.Alias"/></service>
  </scr:component>
  <scr:component name="org.example.laplace">
    <implementation class="org.example.services.LaplaceFamily"/>
    <property name="betapoint.name" value="laplace"/>
    <service><provide interface="io.betapoint.api.distribution.DistributionFamily"/></service>
  </scr:component>
  <scr:component name="org.example.chain">
    <implementation class="org.example.services.ChainCopulaFamily"/>
    <property name="betapoint.name" value="chain"/>
    <service><provide interface="io.betapoint.api.distribution.CopulaFamily"/></service>
  </scr:component>
  <scr:component name="org.example.channel">
    <implementation class="org.example.services.ChannelProvider"/>
    <property name="betapoint.name" value="channel"/>
    <service><provide interface="io.betapoint.api.model.ModelProvider"/></service>
  </scr:component>
  <scr:component name="org.example.serial">
    <implementation class="org.example.services.SerialExecutor"/>
    <property name="betapoint.name" value="serial"/>
    <service><provide interface="io.betapoint.api.model.Executor"/></service>
  </scr:component>
  <scr:component name="org.example.gravity" init="1">
    <implementation class="org.example.services.GravityLanguage"/>
    <property name="betapoint.name" value="gravity"/>
    <property name="betapoint.default" value="true"/>
    <property name="service.ranking" type="Integer" value="1"/>
    <service><provide interface="io.betapoint.api.model.FormulaLanguage"/></service>
    <reference name="builtIn" parameter="0" interface="io.betapoint.api.model.FormulaLanguage"
               target="(betapoint.name=formula)"/>
  </scr:component>
  <scr:component name="org.example.fixed-point">
    <implementation class="org.example.services.FixedPointStrategy"/>
    <property name="betapoint.name" value="fixed-point"/>
    <service><provide interface="io.betapoint.api.design.Strategy"/></service>
  </scr:component>
  <scr:component name="org.example.sizing">
    <implementation class="org.example.services.SizingOptimizer"/>
    <property name="betapoint.name" value="sizing"/>
    <service><provide interface="io.betapoint.api.design.Optimizer"/></service>
  </scr:component>
  <scr:component name="org.example.tail">
    <implementation class="org.example.services.TailCommand"/>
    <property name="betapoint.name" value="tail"/>
    <service><provide interface="io.betapoint.api.command.Commands"/></service>
  </scr:component>
</components>
