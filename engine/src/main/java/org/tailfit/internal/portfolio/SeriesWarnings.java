package org.tailfit.internal.portfolio;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tailfit.internal.message.Notice;

/** Gathers the warnings of many series into one of each kind. */
public final class SeriesWarnings {
    private final Map<Notice.Code, Map<String, String>> byCode = new LinkedHashMap<>();

    public void add(String series, Notice warning) {
        byCode.computeIfAbsent(warning.code(), code -> new LinkedHashMap<>()).putIfAbsent(series, warning.message());
    }

    /** Each has the first series' message, and names a few of the others. */
    public List<Notice> summary() {
        List<Notice> summary = new ArrayList<>();
        byCode.forEach((code, messages) -> {
            List<String> names = List.copyOf(messages.keySet());
            summary.add(code.with(names.get(0) + ": " + messages.get(names.get(0))
                    + (names.size() == 1 ? "" : " (likewise " + Roster.some(names.subList(1, names.size())) + ")")));
        });
        return summary;
    }
}
