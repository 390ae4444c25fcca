package org.tailfit.cli;

import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.tailfit.io.internal.text.UsageException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** The entry point: picks the command, and turns every way it can end into an exit status. */
@Command(
        name = "tailfit",
        description = "Fits fat-tailed, skewed return distributions and volatility models to many series at once.",
        versionProvider = Build.class,
        synopsisSubcommandLabel = "COMMAND",
        footer = {
            "",
            "Examples:",
            "  tailfit fit examples/simulated_returns.csv --dist nln",
            "  tailfit fit --help",
            "",
            "Exit status: 0 all fits converged, 3 some did not, 2 bad usage or unreadable",
            "input, 1 a fault of the program."
        })
public final class Main {
    static final int SUCCESS = 0;
    static final int FAULT = 1;
    static final int BAD_USAGE = 2;
    static final int SOME_FAILED = 3;

    /** What a shell reports for a program stopped by a closed pipe. */
    private static final int PIPE_CLOSED = 141;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            order = 1000,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    private Main() {}

    public static void main(String[] args) {
        System.exit(run(Console.ofProcess(), args));
    }

    static int run(Console console, String... args) {
        // Reading a command's annotations takes tens of milliseconds, so only the one that is asked for is built.
        boolean named = args.length > 0 && commands(console).containsKey(args[0]);
        CommandLine line = commandLine(console, name -> !named || name.equals(args[0]));
        line.setOut(new PrintWriter(new OutputStreamWriter(console.out(), StandardCharsets.UTF_8), true));
        line.setErr(console.err());
        line.setExpandAtFiles(false);
        line.setParameterExceptionHandler((e, given) -> badUsage(console, e));
        line.setExecutionExceptionHandler((e, command, parsed) -> failure(console, e));
        if (args.length == 0) {
            line.usage(console.err());
            return BAD_USAGE;
        }
        try {
            return line.execute(args);
        } catch (OutOfMemoryError e) {
            console.error("out of memory; give Java more, for example with TAILFIT_JAVA_OPTS=-Xmx8g");
            return FAULT;
        }
    }

    static CommandLine commandLine(Console console, Predicate<String> wanted) {
        CommandLine line = new CommandLine(new Main());
        commands(console).forEach((name, command) -> {
            if (wanted.test(name)) {
                line.addSubcommand(name, command.get());
            }
        });
        return line;
    }

    private static Map<String, Supplier<Object>> commands(Console console) {
        Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
        commands.put("fit", () -> new FitCommand(console));
        commands.put("mixture", () -> new MixtureCommand(console));
        commands.put("grid", () -> new GridCommand(console));
        commands.put("describe", () -> new DescribeCommand(console));
        commands.put("dist", () -> new DistCommand(console));
        commands.put("forecast", () -> new ForecastCommand(console));
        commands.put("backtest", () -> new BacktestCommand(console));
        commands.put("portfolio", () -> new PortfolioCommand(console));
        commands.put("simulate", () -> new SimulateCommand(console));
        return commands;
    }

    private static int badUsage(Console console, ParameterException e) {
        console.error(String.valueOf(e.getMessage()));
        CommandLine.UnmatchedArgumentException.printSuggestions(e, console.err());
        console.err().println("See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return BAD_USAGE;
    }

    private static int failure(Console console, Exception e) {
        if (e instanceof UsageException) {
            console.error(String.valueOf(e.getMessage()));
            return BAD_USAGE;
        }
        if (e instanceof IOException failure) {
            if (Pipe.isClosed(failure)) {
                return PIPE_CLOSED;
            }
            console.error("cannot write the results: " + e.getMessage());
            return BAD_USAGE;
        }
        console.error("a fault of the program; please report it with the lines below");
        e.printStackTrace(console.err());
        return FAULT;
    }
}
