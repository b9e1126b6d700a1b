<scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.3.0" name="org.example.solver">
  <implementation class="org.example.solver.ExampleSolver"/>
  <property name="betapoint.name" value="example"/>
  <service>
    <provide interface="io.betapoint.api.method.Solver"/>
  </service>
</scr:component>
