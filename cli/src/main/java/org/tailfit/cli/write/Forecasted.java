package org.tailfit.cli.write;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tailfit.Filtered;
import org.tailfit.Forecast;
import org.tailfit.ReturnModel;
import org.tailfit.Series;
import org.tailfit.Status;

/** The forecasts of one series by one model; null, with a reason, unless the status is a success. */
public record Forecasted(
        Series series,
        ReturnModel model,
        Status status,
        @Nullable String reason,
        List<String> warnings,
        @Nullable Forecast forecast,
        @Nullable Filtered filtered) {}
