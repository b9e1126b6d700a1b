package io.betapoint.itests;

import static org.assertj.core.api.Assertions.assertThat;

import io.betapoint.api.ServiceInfo;
import io.betapoint.testkit.MethodContract;
import io.betapoint.testkit.ReductionContract;
import io.betapoint.testkit.ServiceContract;
import io.betapoint.testkit.SolverContract;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Every installed service keeps the contract that the test kit holds a third party to. */
class ContractsIT {
    private static Stream<DynamicTest> each(String kind, Function<String, ServiceContract> contract) {
        List<String> names = Product.RELIABILITY.services().stream()
                .filter(service -> service.kind().equals(kind))
                .map(ServiceInfo::name)
                .toList();
        assertThat(names).isNotEmpty();
        return names.stream().map(contract).flatMap(ServiceContract::contract);
    }

    @TestFactory
    Stream<DynamicTest> methods() {
        return each("method", name -> new MethodContract(name) {
            @Override
            protected boolean needsAnAbility() {
                return name.equals("sfem");
            }
        });
    }

    @TestFactory
    Stream<DynamicTest> solvers() {
        return each("solver", name -> new SolverContract(name) {});
    }

    @TestFactory
    Stream<DynamicTest> reductions() {
        return each("reduction", name -> new ReductionContract(name) {});
    }
}
