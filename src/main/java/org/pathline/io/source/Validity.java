package org.pathline.io.source;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;
import org.pathline.io.text.Row;
import org.pathline.io.text.TextFile;

/** Tells measurements from the placeholders that a tool writes where it has none. */
final class Validity {
    private static final Set<String> YES = Set.of("true", "t", "yes", "y");
    private static final Set<String> NO = Set.of("false", "f", "no", "n");

    private record Check(int column, DoublePredicate passes, String reason) {}

    private final ColumnRoles roles;
    private final List<Check> checks = new ArrayList<>();

    /** Takes the columns of {@link Role#VALID} and {@link Role#MASK}, each negative if there is none. */
    Validity(ColumnRoles roles, int valid, int mask) {
        this.roles = roles;
        if (mask >= 0) {
            add(mask, value -> value == 0, "masked");
            // OpenPIV's flags: 0 is valid, 1 was rejected and 2 interpolated.
            if (roles.find("flags") >= 0 && valid < 0 && !roles.isNamed(Role.VALID)) {
                add(roles.find("flags"), value -> value == 0, "not valid");
            }
        }
        if (valid >= 0) {
            DoublePredicate passes = switch (roles.heading(valid).name()) {
                // PIVlab: 0 is masked, 2 was rejected and perhaps interpolated, and 3 is a second peak.
                case "vectortype", "typevector" -> value -> value == 1 || value == 3;
                // Insight's codes of rejected and masked vectors are negative.
                case "chc", "valid", "isvalid" -> value -> value > 0;
                default -> value -> value != 0;
            };
            add(valid, passes, "not valid");
        }
    }

    private void add(int column, DoublePredicate passes, String what) {
        checks.add(new Check(
                column,
                passes,
                "rows left out: " + what + " by "
                        + TextFile.quote(roles.heading(column).text())));
    }

    boolean isUnchecked() {
        return checks.isEmpty();
    }

    /** Why a row is left out; null if it is not. An empty cell says nothing. */
    @Nullable
    String fault(Row row) {
        for (Check check : checks) {
            String word = row.text(check.column).toLowerCase(Locale.ROOT);
            double value = YES.contains(word) ? 1 : NO.contains(word) ? 0 : row.number(check.column);
            if (!Double.isNaN(value) && !check.passes.test(value)) {
                return check.reason;
            }
        }
        return null;
    }
}
