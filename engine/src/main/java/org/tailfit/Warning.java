package org.tailfit;

import java.util.List;
import java.util.Locale;
import org.tailfit.internal.message.Notice;

/** Something that a user should know of a result: a sentence for people, and a code for programs. */
public final class Warning {
    private final Notice notice;

    private Warning(Notice notice) {
        this.notice = notice;
    }

    static List<Notice> notices(List<Warning> warnings) {
        return warnings.stream().map(warning -> warning.notice).toList();
    }

    static List<Warning> all(List<Notice> notices) {
        return notices.stream().map(Warning::new).toList();
    }

    /** Returns its kind, as in {@code on_bound}. A code keeps its meaning, and later releases may add others. */
    public String code() {
        return notice.code().name().toLowerCase(Locale.ROOT);
    }

    /** Returns the sentence, whose wording may change. */
    public String message() {
        return notice.message();
    }

    @Override
    public String toString() {
        return code() + ": " + message();
    }
}
