package org.pathline.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pathline.Flows;
import org.pathline.options.MacroText;
import org.pathline.pipeline.Pathline;
import org.pathline.pipeline.Reconstruction;
import org.pathline.pipeline.Settings;
import org.pathline.tracks.InputException;
import org.pathline.tracks.Tracks;

class LimitsTest {
    private static final Tracks TRACKS = Flows.vortices(100, 5, 0.001).measured();

    private static Reconstruction fit(String options) {
        return Pathline.reconstruct(TRACKS, new Settings(MacroText.parse(options, Settings.OPTIONS), Optional.empty()));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "cell_size=20",
                "noise=1e-300",
                "length_scale=1e-9",
                "track_smoothing=1e300",
                "regularisation=1e300",
                "viscosity=1e300",
                "pressure_reference=0,-1e300",
                "bodies=circle:4,3,1 wall=no-slip wall_velocity=1e25,0"
            })
    void aValueThatCannotBeComputedWithIsRefusedWithItsLimits(String options) {
        assertThatThrownBy(() -> fit(options))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("must lie between");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "cell_size=4.4",
                "length_scale=0.00011",
                "noise=2e-17",
                "bodies=circle:4,3,1 wall=no-slip wall_velocity=1e5,0"
            })
    void oneAtItsLimitGivesAFlow(String options) {
        assertThat(fit(options).probe(0.2, Flows.point(2, 2)).velocity()[0][0]).isFinite();
    }

    @Test
    void aBasisTooSmallToHaveAViscousForceGivesNoViscosity() {
        assertThat(fit("method=published").report().estimated()).containsEntry("viscosity", 0.0);
    }
}
