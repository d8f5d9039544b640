package org.pathline.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CompilerHintsTest {
    @Test
    void theJvmTakesThem() {
        assertThat(CompilerHints.send()).contains("2 compiler directives added");
    }

    @Test
    void eachNamesAMethodThatExists() throws ClassNotFoundException {
        for (String pattern : Stream.concat(CompilerHints.NOT_INLINED.stream(), CompilerHints.VECTOR_LOOPS.stream())
                .toList()) {
            String[] parts = pattern.split("\\.", -1);
            if (!parts[0].endsWith("*")) {
                assertThat(Class.forName(parts[0].replace('/', '.')).getDeclaredMethods())
                        .as(pattern)
                        .anyMatch(method -> method.getName().matches(parts[1].replace("*", ".*")));
            }
        }
    }
}
