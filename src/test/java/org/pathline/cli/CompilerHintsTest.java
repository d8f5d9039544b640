package org.pathline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CompilerHintsTest {
    @Test
    void theJvmTakesThem() {
        assertThat(CompilerHints.send()).contains("2 compiler directives added");
    }

    @Test
    void eachNamesAMethodThatExists() throws ClassNotFoundException {
        for (String pattern : CompilerHints.NOT_INLINED) {
            String[] parts = pattern.split("\\.");
            if (!parts[0].endsWith("*")) {
                assertThat(Class.forName(parts[0].replace('/', '.')).getDeclaredMethods())
                        .as(pattern)
                        .anyMatch(method -> method.getName().matches(parts[1].replace("*", ".*")));
            }
        }
    }
}
