package org.pathline.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BuildTest {
    @ParameterizedTest
    @CsvSource({
        "4eb386c0aa,false,4eb386c0aa",
        "4eb386c0aa,true,4eb386c0aa+20260101T120000Z",
        "${git.commit.id.abbrev},${git.dirty},20260101T120000Z"
    })
    void onlyUnchangedSourcesAreKnownByTheirCommitAlone(String commit, String changed, String id) {
        Properties made = new Properties();
        made.putAll(Map.of("version", "1.2.3", "commit", commit, "changed", changed, "time", "20260101T120000Z"));

        assertThat(Build.of(made)).isEqualTo(new Build("1.2.3", id));
    }

    @Test
    void mavenFillsInThisBuild() {
        assertThat(Build.CURRENT.version()).matches("\\d+\\.\\d+\\.\\d+");
        assertThat(Build.CURRENT.id()).matches("\\p{XDigit}{10,}|(\\p{XDigit}{10,}\\+)?\\d{8}T\\d{6}Z");
    }
}
