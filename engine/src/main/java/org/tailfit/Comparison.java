package org.tailfit;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * How models fare against each other over a cross-section, as in Table 4 of Haas, Mittnik and Paolella. Start with {@link
 * #of} and add each series' fits with {@link #plus}. A fit that is not a success is not ranked.
 */
public final class Comparison {
    /** Kass and Raftery's limits on a difference of BIC: barely worth a mention, positive, strong, very strong. */
    private static final double[] EVIDENCE = {2, 6, 10};

    private final List<Model> models;
    private final InformationCriterion criterion;

    /** For each model: how often it took each rank, and then how often it won with each strength of evidence. */
    private final long[][] counts;

    private Comparison(List<Model> models, InformationCriterion criterion, long[][] counts) {
        this.models = models;
        this.criterion = criterion;
        this.counts = counts;
    }

    /** Returns a comparison of these models over no series yet. */
    public static Comparison of(List<Model> models, InformationCriterion criterion) {
        return new Comparison(
                List.copyOf(models),
                Objects.requireNonNull(criterion, "criterion"),
                new long[models.size()][models.size() + EVIDENCE.length + 1]);
    }

    /**
     * Returns the rank of each of one series' fits, from 1 for the best; 0 for a fit that is not a success. Of two equal
     * fits the earlier ranks first.
     *
     * @throws IllegalArgumentException unless the fits are of this comparison's models, in order, on the same observations
     */
    public int[] ranks(List<Fit> fits) {
        if (!fits.stream().map(Fit::model).toList().equals(models)) {
            throw new IllegalArgumentException("the fits must be of the compared models, in their order");
        }
        List<Integer> order = IntStream.range(0, fits.size())
                .boxed()
                .filter(i -> fits.get(i).status().isSuccess())
                .sorted(Comparator.comparingDouble(i -> criterion.of(fits.get(i))))
                .toList();
        if (order.stream().map(i -> fits.get(i).observations()).distinct().count() > 1) {
            throw new IllegalArgumentException("fits of different numbers of observations cannot be compared");
        }
        order.forEach(i -> fits.get(i).requireSameData(fits.get(order.get(0))));
        return IntStream.range(0, fits.size()).map(i -> order.indexOf(i) + 1).toArray();
    }

    /** Returns this comparison with one more series, whose fits are as for {@link #ranks}. */
    public Comparison plus(List<Fit> fits) {
        int[] ranks = ranks(fits);
        long[][] more = Arrays.stream(counts).map(long[]::clone).toArray(long[][]::new);
        double[] scores = fits.stream()
                .filter(fit -> fit.status().isSuccess())
                .mapToDouble(criterion::of)
                .sorted()
                .toArray();
        for (int i = 0; i < ranks.length; i++) {
            if (ranks[i] > 0) {
                more[i][ranks[i] - 1]++;
            }
            if (ranks[i] == 1 && scores.length > 1) {
                more[i][
                        models.size()
                                + (int) Arrays.stream(EVIDENCE)
                                        .filter(limit -> scores[1] - scores[0] >= limit)
                                        .count()]++;
            }
        }
        return new Comparison(models, criterion, more);
    }

    /** Returns the compared models. */
    public List<Model> models() {
        return models;
    }

    /** Returns the criterion. */
    public InformationCriterion criterion() {
        return criterion;
    }

    /** Returns how many series gave a model each rank; the first entry counts its wins. */
    public long[] rankCounts(Model model) {
        return Arrays.copyOf(row(model), models.size());
    }

    /** Returns a model's mean rank over the series in which it was ranked. */
    public double meanRank(Model model) {
        long[] ranks = rankCounts(model);
        return IntStream.range(0, ranks.length)
                        .mapToDouble(r -> (r + 1.0) * ranks[r])
                        .sum()
                / (double) Arrays.stream(ranks).sum();
    }

    /** Returns how many of a model's wins led the runner-up by under 2, by 2 to 6, by 6 to 10, and by 10 or more. */
    public long[] winsByEvidence(Model model) {
        return Arrays.copyOfRange(row(model), models.size(), models.size() + EVIDENCE.length + 1);
    }

    private long[] row(Model model) {
        if (!models.contains(model)) {
            throw new IllegalArgumentException("this comparison does not include " + model);
        }
        return counts[models.indexOf(model)];
    }
}
