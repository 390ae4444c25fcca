package org.tailfit.io.internal.time;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.tailfit.io.internal.cell.Cells;
import org.tailfit.io.internal.cell.Line;
import org.tailfit.io.internal.cell.Numeral;
import org.tailfit.io.internal.cell.ParsedCells;
import org.tailfit.io.internal.cell.TypedCells;
import org.tailfit.io.internal.date.CalendarSystem;
import org.tailfit.io.internal.date.DateOptions;
import org.tailfit.io.internal.date.DateParser;
import org.tailfit.io.internal.date.DatePattern;
import org.tailfit.io.internal.date.DateShape;
import org.tailfit.io.internal.date.DigitDates;
import org.tailfit.io.internal.date.SpelledDates;
import org.tailfit.io.internal.date.Steps;
import org.tailfit.io.internal.date.TimeOfDay;
import org.tailfit.io.internal.date.Timestamp;
import org.tailfit.io.internal.date.UnixTimes;

/** One column in the first rows of a table, and what they show about whether it holds dates or times. */
final class ColumnSample {
    /** So many numbers do not all happen to be valid dates. */
    private static final int CONVINCING = 12;

    // Unix times from 1980 to 2100 need less evidence than others.
    private static final double EARLIEST_UNIX = 3.15e8;
    private static final double LATEST_UNIX = 4.1e9;

    final int index;

    /** The cells above the data, any of which may be its name. */
    private final List<String> titles;

    private final List<Line> body;

    /** The cells of the body that are not missing. */
    private final List<String> cells;

    ColumnSample(int index, List<Line> above, List<Line> body) {
        this.index = index;
        this.body = body;
        titles = above.stream()
                .map(line -> line.cell(index))
                .filter(cell -> !cell.isEmpty() && isWords(cell))
                .toList();
        cells = body.stream()
                .map(line -> line.cell(index))
                .filter(cell -> !Cells.isMissing(cell))
                .toList();
    }

    /** A look at one cell, which spares the many columns of returns a closer one. No date is a number below the first year. */
    static boolean mayHoldDates(int index, List<Line> body) {
        double parsed = !body.isEmpty() && body.get(body.size() / 2).cells() instanceof ParsedCells cells
                ? cells.number(index)
                : Double.NaN;
        return !(Math.abs(Double.isNaN(parsed) ? Cells.number(probe(index, body)) : parsed) < DigitDates.FIRST_YEAR);
    }

    static boolean mayHoldTimes(int index, List<Line> body) {
        String cell = probe(index, body);
        return !DateColumn.timeDigits(cell).isEmpty() || Double.isNaN(Cells.number(cell));
    }

    /** A cell from the middle of the body or above it; empty if those are all missing. */
    private static String probe(int index, List<Line> body) {
        for (int i = body.size() / 2; i >= 0 && i < body.size(); i--) {
            String cell = body.get(i).cell(index);
            if (!Cells.isMissing(cell)) {
                return cell;
            }
        }
        return "";
    }

    /** The first row of numbers is among the titles, in case it is a header, but its numbers and dates are not titles. */
    private static boolean isWords(String cell) {
        return cell.chars().noneMatch(Character::isDigit)
                || (cell.chars().anyMatch(Character::isLetter)
                        && Numeral.of(cell) == null
                        && !DateShape.hasSeveralFields(cell));
    }

    boolean isTitled(Predicate<String> test) {
        return titles.stream().anyMatch(test);
    }

    /** Whether a title of each has the same words, as Date and Date.1 have. */
    boolean isTitledLike(ColumnSample other) {
        return isTitled(title -> !DateTitles.words(title).isEmpty()
                && other.isTitled(its -> DateTitles.words(its).equals(DateTitles.words(title))));
    }

    /** As in "column 2 (Day)". */
    String label() {
        return "column " + (index + 1) + (titles.isEmpty() ? "" : " (" + titles.get(titles.size() - 1) + ")");
    }

    /** A row of the body that shows what its cells are like. */
    Line example() {
        List<Line> filled =
                body.stream().filter(line -> !Cells.isMissing(line.cell(index))).toList();
        return filled.isEmpty() ? body.get(0) : filled.get(filled.size() / 2);
    }

    /** Why a column is looked at. */
    enum Prospect {
        /** The user named it, which makes up for weak evidence. */
        CHOSEN,
        POSSIBLE,
        /** The table has its dates already, so its words are not worth the time that it takes to try all languages. */
        UNLIKELY
    }

    /** How its cells are read as dates, if they are. */
    Optional<DateParser> parser(DateOptions options, Prospect prospect) {
        boolean chosen = prospect == Prospect.CHOSEN;
        boolean named = chosen || (isTitled(DateTitles::isDate) && !countsRows());
        DatePattern pattern = options.pattern();
        List<String> dates = cells.stream().map(options::withIsoYear).toList();
        List<String> words =
                dates.stream().filter(cell -> Numeral.of(cell) == null).toList();
        DateParser parser = pattern != null && !isTyped()
                ? pattern
                : prospect == Prospect.UNLIKELY ? SpelledDates.WESTERN : SpelledDates.of(words, options.language());
        long read = (parser instanceof DatePattern ? dates : words)
                .stream().filter(cell -> parser.read(cell) != null).count();
        if (3 * read > cells.size()) {
            return Optional.of(parser);
        }
        Optional<DateParser> digits = pattern == null ? digitForm(dates, named, chosen) : Optional.empty();
        return digits.or(() -> named && read > 0 ? Optional.of(parser) : Optional.empty());
    }

    /** The column as the user's choice for the dates. */
    DateColumn chosen(DateOptions options) {
        DateParser parser = options.pattern() != null
                ? options.pattern()
                : parser(options, Prospect.CHOSEN).orElse(SpelledDates.WESTERN);
        return new DateColumn(List.of(index), parser, options);
    }

    private boolean isTyped() {
        return 2
                        * body.stream()
                                .filter(line -> line.typed(index) instanceof TypedCells.Temporal)
                                .count()
                > cells.size();
    }

    private Optional<DateParser> digitForm(List<String> dates, boolean named, boolean chosen) {
        // Another table may follow within the sample, with dates of another form.
        List<String> run = dates.stream()
                .dropWhile(cell -> Double.isNaN(Cells.number(cell)))
                .takeWhile(cell -> !Double.isNaN(Cells.number(cell)))
                .toList();
        // One in ten may be mistyped, and one more under a title that says dates.
        int mostUnread = run.size() / 10 + (named ? 1 : 0);
        List<DateParser> forms = new ArrayList<>(List.of(DigitDates.values()));
        UnixTimes.of(run).ifPresent(unix -> forms.add(forms.indexOf(DigitDates.YEAR), unix));
        for (DateParser form : forms) {
            if (form == DigitDates.COUNTER && (!chosen || hasShortDigitDates())) {
                continue;
            }
            List<Timestamp> stamps = readMost(form, run, mostUnread);
            if (!stamps.isEmpty() && (named || convinces(form, run, stamps))) {
                return Optional.of(form);
            }
        }
        return Optional.empty();
    }

    /** The dates that a form reads; none as soon as too many cells fail, since most columns that get here hold prices. */
    private static List<Timestamp> readMost(DateParser form, List<String> run, int mostUnread) {
        List<Timestamp> stamps = new ArrayList<>();
        int unread = 0;
        for (String cell : run) {
            Timestamp stamp = form.read(cell);
            if (stamp != null) {
                stamps.add(stamp);
            } else if (++unread > mostUnread) {
                return List.of();
            }
        }
        return stamps;
    }

    /** Whether numbers that could be dates are unlikely to be anything else. */
    private boolean convinces(DateParser form, List<String> run, List<Timestamp> stamps) {
        boolean hinted = isTitled(DateTitles::hints);
        if (run.size() < Math.max(2, Math.min(CONVINCING, body.size() - 1))) {
            return false;
        }
        Steps steps = Steps.of(stamps);
        boolean many = stamps.size() >= CONVINCING && steps.vary();
        if (!(form instanceof DigitDates digits)) {
            boolean recent = stamps.stream().allMatch(ColumnSample::isRecent);
            return isTitled(DateTitles::onlyHints)
                    || (recent && (hinted || titles.isEmpty()) && steps.runOneWay())
                    || (many
                            && (recent || steps.runStrictlyOneWay())
                            && stamps.stream().allMatch(ColumnSample::isWholeMinute));
        }
        return switch (digits) {
            case DAY, MONTH, DAY_AND_TIME, YEAR_LAST -> hinted || many || steps.runOneWay();
            case YEAR -> hinted && steps.runStrictlyOneWay();
            case SERIAL -> steps.runStrictlyOneWay() && (hinted || (many && followCalendar(stamps)));
            case COUNTER -> false;
        };
    }

    /** Whether the days lie after 1960, and nine in ten are a day, a weekend, a week or a month from the one before. */
    private static boolean followCalendar(List<Timestamp> stamps) {
        long usual = IntStream.range(1, stamps.size())
                .map(i -> Math.abs(stamps.get(i).dayFirst() - stamps.get(i - 1).dayFirst()))
                .filter(days -> days == 1 || days == 3 || days == 7 || (days >= 28 && days <= 31))
                .count();
        return 10 * usual >= 9 * (stamps.size() - 1L)
                && stamps.stream()
                        .allMatch(stamp -> stamp.seconds(true) > -EARLIEST_UNIX && stamp.seconds(true) < LATEST_UNIX);
    }

    private static boolean isRecent(Timestamp stamp) {
        return stamp.seconds(true) > EARLIEST_UNIX && stamp.seconds(true) < LATEST_UNIX;
    }

    private static boolean isWholeMinute(Timestamp stamp) {
        return stamp.time().nanos() % (60 * TimeOfDay.SECOND) == 0;
    }

    boolean isEmpty() {
        return cells.isEmpty();
    }

    private boolean countsRows() {
        return cells.stream().limit(2).anyMatch("1"::equals);
    }

    /** Whether the rows may well be ordered by it, although it has no {@link #parser}. */
    boolean looksLikeDates() {
        if (cells.isEmpty() || countsRows() || (2 * cells.size() < body.size() && !isTitled(DateTitles::isDate))) {
            return false;
        }
        return isTitled(DateTitles::isDate)
                || (isTitled(DateTitles::mentionsDate)
                        && most(cell -> Numeral.of(cell) == null || (DigitDates.isDigits(cell) && cell.length() > 4)))
                || ((cells.stream().distinct().count() > 1 || isTitled(DateTitles::hints))
                        && most(cell -> Numeral.of(cell) == null && DateShape.fits(cell)))
                || (cells.size() >= CONVINCING && (hasShortDigitDates() || hasDecimalYears() || hasOtherYears()));
    }

    private boolean most(Predicate<String> test) {
        return 2 * cells.stream().filter(test).count() > cells.size();
    }

    /** As in 200131 or 310120, where nothing shows which end is the year. */
    private boolean hasShortDigitDates() {
        return cells.stream().distinct().count() >= CONVINCING
                && cells.stream()
                        .allMatch(cell -> cell.matches("\\d{0,2}(?:0[1-9]|1[0-2])\\d\\d") && cell.length() > 4);
    }

    private boolean hasOtherYears() {
        return cells.stream().distinct().count() >= CONVINCING
                && cells.stream()
                        .limit(2 * CONVINCING)
                        .noneMatch(cell -> CalendarSystem.advice(cell).isEmpty());
    }

    private boolean hasDecimalYears() {
        double[] years = cells.stream().mapToDouble(Cells::number).toArray();
        Steps steps = Steps.of(years);
        return Arrays.stream(years).allMatch(year -> year > DigitDates.FIRST_YEAR && year < DigitDates.LAST_YEAR)
                && Math.abs(years[years.length - 1] - years[0]) < years.length / 2.0
                && Math.max(steps.rises(), steps.falls()) == years.length - 1;
    }

    /** Whether it holds times of day. Digits alone could be anything, so they need a title, or a date that repeats. */
    boolean holdsTimes(boolean datesRepeat) {
        int width = timeWidth();
        boolean digits = isTitled(DateTitles::isTime)
                || (titles.isEmpty() && datesRepeat && width > 2 && cells.size() >= CONVINCING);
        List<String> numeric = timeDigits();
        return most(cell -> DateColumn.timeOfDay(cell, width) != null)
                && (numeric.isEmpty()
                        || (digits && numeric.stream().allMatch(cell -> TimeOfDay.ofDigits(cell, width) != null)));
    }

    private List<String> timeDigits() {
        return cells.stream()
                .map(DateColumn::timeDigits)
                .filter(digits -> !digits.isEmpty())
                .toList();
    }

    /** The count of digits in its times: those of hours, of minutes too, of seconds too, or of their fractions too. */
    int timeWidth() {
        int longest = timeDigits().stream().mapToInt(String::length).max().orElse(0);
        return longest <= 6 ? longest + longest % 2 : (longest + 2) / 3 * 3;
    }
}
