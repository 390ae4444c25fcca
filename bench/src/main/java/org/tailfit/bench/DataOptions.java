package org.tailfit.bench;

import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.tailfit.Series;
import org.tailfit.io.internal.cell.Dialect;
import org.tailfit.io.internal.panel.PanelReader;
import org.tailfit.io.internal.table.Recipe;
import org.tailfit.io.internal.table.Selection;
import org.tailfit.io.internal.table.Transform;
import org.tailfit.io.internal.text.UsageException;
import org.tailfit.verify.SharedData;
import org.tailfit.verify.SimulatedMarket;

/**
 * The data that a benchmark's arguments ask for.
 *
 * @param panels the cross-sections of ordinary length
 * @param whole the one of them that is used where only one is
 * @param lengthy a few long series
 * @param market whether these are the market data, on which alone the targets for whole fits are set
 * @param rest the other arguments
 */
record DataOptions(List<Panel> panels, Panel whole, Panel lengthy, boolean market, List<String> rest) {
    static final String USAGE = "[--data FILE [--prices] | --market]";

    private static final int[] WINDOWS = {250, 500, 1000};
    private static final int SHORTEST = 100;

    /** Returns whose mean size is below this are decimals. */
    private static final double LEAST_PERCENT = 0.1;

    /** Prints the reason and exits if the data cannot be had. */
    static DataOptions parse(String[] args) {
        List<String> rest = new ArrayList<>();
        String file = null;
        boolean prices = false;
        boolean market = false;
        try {
            for (Iterator<String> words = List.of(args).iterator(); words.hasNext(); ) {
                String word = words.next();
                switch (word) {
                    case "--data" -> file = words.hasNext() ? words.next() : "";
                    case "--prices" -> prices = true;
                    case "--market" -> market = true;
                    default -> rest.add(word);
                }
            }
            if ("".equals(file) || (file == null ? prices : market)) {
                throw new UsageException("the data are chosen by " + USAGE);
            }
            return market ? market(rest) : file == null ? simulated(rest) : own(file, prices, rest);
        } catch (UsageException e) {
            System.err.println("error: " + e.getMessage());
            System.exit(2);
            throw e;
        }
    }

    private static DataOptions simulated(List<String> rest) {
        Panel whole = new Panel("simulated", SimulatedMarket.stocks(400, 2000, false));
        Panel dirty = new Panel("simulated, with splits", SimulatedMarket.stocks(400, 1250, true));
        return of(
                whole,
                Stream.of(dirty),
                new Panel("simulated, long", SimulatedMarket.stocks(30, 5500, false)),
                false,
                rest);
    }

    private static DataOptions market(List<String> rest) {
        if (SharedData.folder().isEmpty()) {
            throw new UsageException("--market needs the market data in $TAILFIT_SHARED/data");
        }
        return of(
                new Panel("us460", SharedData.panel("us460_prices.csv")),
                Stream.of(new Panel("us452", SharedData.panel("us452_prices.csv"))),
                new Panel("Dow 30", inPercent(SharedData.panel("dow30_returns.csv"))),
                true,
                rest);
    }

    private static DataOptions own(String file, boolean prices, List<String> rest) {
        Selection selection = Selection.of(
                List.of(),
                List.of(),
                Recipe.PLAIN.with(prices ? Transform.LOG_RETURNS : Transform.NONE),
                Dialect.DETECTED);
        List<Series> all = new PanelReader(selection, InputStream.nullInputStream(), System.err::println)
                .read(List.of(file))
                .series();
        List<Series> usable = all.stream().filter(s -> s.size() >= SHORTEST).toList();
        if (usable.isEmpty()) {
            throw new UsageException(file + " has no series of " + SHORTEST + " values or more");
        }
        if (usable.size() < all.size()) {
            System.err.println(
                    "leaving out " + (all.size() - usable.size()) + " series of under " + SHORTEST + " usable values");
        }
        Panel whole = new Panel(file, inPercent(usable));
        return of(whole, Stream.empty(), whole.sample(30), false, rest);
    }

    private static DataOptions of(Panel whole, Stream<Panel> others, Panel lengthy, boolean market, List<String> rest) {
        int longest = whole.series().stream().mapToInt(Series::size).max().orElseThrow();
        Stream<Panel> windows =
                Arrays.stream(WINDOWS).filter(days -> days < longest).mapToObj(whole::last);
        return new DataOptions(
                Stream.of(windows, Stream.of(whole), others)
                        .flatMap(each -> each)
                        .toList(),
                whole,
                lengthy,
                market,
                rest);
    }

    /** The peers' optimizers expect percent. Our fits do not depend on the units. */
    private static List<Series> inPercent(List<Series> panel) {
        return panel.stream()
                .map(s -> Arrays.stream(s.values()).map(Math::abs).average().orElse(1) >= LEAST_PERCENT
                        ? s
                        : Series.of(
                                s.name(),
                                Arrays.stream(s.values()).map(y -> 100 * y).toArray()))
                .toList();
    }

    /** The ordinary panels, and the long series unless they are among those. */
    List<Panel> all() {
        return lengthy.name().equals(whole.name())
                ? panels
                : Stream.concat(panels.stream(), Stream.of(lengthy)).toList();
    }
}
