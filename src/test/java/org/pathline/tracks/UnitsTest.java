package org.pathline.tracks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UnitsTest {
    @ParameterizedTest
    @CsvSource({
        "in,mm,25.4",
        "Feet,m,0.3048",
        "KM,m,1000",
        "microns,mm,0.001",
        "\u00C2\u00B5m,nm,1000",
        "nsec,s,1e-9",
        "d,h,24",
        "Minutes,s,60",
        "px,pixel,1"
    })
    void spellingsAreConverted(String from, String to, double factor) {
        assertThat(Units.factor(Units.symbol(from), to).orElseThrow()).isCloseTo(factor, within(1e-12 * factor));
    }

    @ParameterizedTest
    @CsvSource({
        "mm/s,mm,s",
        "m s\u207B\u00B9,m,s",
        "m\u00B7s^-1,m,s",
        "cm*min^{-1},cm,min",
        "ms-1,m,s",
        "mms-1,mm,s",
        "mm per sec,mm,s",
        "um_s,\u00B5m,s",
        "mps,m,s",
        "px/frame,pixel,frame",
        "m s^(-1),m,s",
        "unit/time,unit,time"
    })
    void speedsHaveALengthAndATime(String text, String length, String time) {
        assertThat(Units.ofSpeed(text)).contains(new Units(length, time));
    }

    @ParameterizedTest
    @ValueSource(strings = {"m/s^2", "1/s", "m s", "s/m", "m/s/s", "knots", ""})
    void otherUnitsAreNotKnown(String text) {
        assertThat(Units.isKnown(text)).isFalse();
    }
}
