package org.tailfit.internal.portfolio;

import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A panel.
 *
 * @param byName the series, in the panel's order
 * @param dates the name of each day
 */
public record Assets(Map<String, Asset> byName, List<String> dates) {
    Asset named(String name) {
        return Objects.requireNonNull(byName.get(name));
    }
}
