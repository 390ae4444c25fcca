package org.tailfit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Weights and holdings as people and providers lay them out. */
class HoldingsTest {
    private static final String CASES = "src/test/resources/cases/weights/";

    @TempDir
    Path folder;

    private static Run portfolio(String data, String weights) {
        return Run.of(
                "portfolio " + CASES + data + " --variance constant --dist normal --format jsonl --weights " + weights);
    }

    private Run holding(String text, String options) throws IOException {
        return portfolio(
                "returns.csv",
                Files.writeString(folder.resolve("w.csv"), text.replace('/', '\n'))
                        + (options == null ? "" : " " + options));
    }

    private static void assertIsTheFund(Run run) {
        assertThat(run.field("/variance"))
                .as(run.err())
                .hasSize(1)
                .isEqualTo(portfolio("returns.csv", CASES + "same-weights.csv").field("/variance"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"title-rows", "sep-line", "total-row", "thousands-commas"})
    void eachIsReadAsTheCleanFile(String name) {
        Run run = portfolio("prices3.csv --prices", CASES + name + ".csv");
        assertThat(run.field("/portfolio")).as(run.err()).containsExactly("long", "money");
        assertThat(run.out())
                .isEqualTo(
                        portfolio("prices3.csv --prices", CASES + "clean.csv").out());
    }

    @Test
    void textBesideSeveralPortfoliosIsLeftOut() throws IOException {
        Run run = holding("Ticker,a,Note,b/QAA,0.5,first,1/QBB,0.5,second,-1", null);
        assertThat(run.err()).contains("using the weights in 'a', 'b'");
        assertThat(run.out())
                .isEqualTo(holding("Ticker,a,b/QAA,0.5,1/QBB,0.5,-1", null).out());
    }

    @Test
    void portfoliosThatAreNamedLikeFiguresStayPortfolios() throws IOException {
        assertThat(holding("series,equal weight,high yield,price/QAA,0.5,0.9,1/QBB,0.5,0.1,-1", null)
                        .field("/portfolio"))
                .containsExactly("equal weight", "high yield", "price");
    }

    @Test
    void aProvidersHoldingsGiveTheirWeights() {
        Run run = portfolio("returns.csv", CASES + "holdings.csv");
        assertIsTheFund(run);
        assertThat(run.err()).contains("using the weights in 'Weight (%)'", "are in percent");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "Name,Ticker,Shares,% of Net Assets/First,QAA,100,50/Second,QBB,70,30/Third,QCC,5,20/Total,,175,100|",
                "Fonds/Stand 30.09.2022/in EUR/ohne Gewähr/Anteile;1.250/Nr;Ticker;Gewichtung;Kurs/1;QAA;50,00 %;4,1/2;QBB;30,00 %;7/3;QCC;20,00 %;1.100,5|",
                "Fund/Positions/Unaudited/In euros/Class A/Daily/Ticker;Name;Weight/QAA;First Company;0,5/QBB;Second Company;0,3/QCC;Third Company;0,2/All rights reserved|",
                "Ticker,Weight/Tools/QAA,0.5/QBB,0.3/Tools Total,0.8/Ships/QCC,0.2/Ships Total,0.2/Grand Total,1/Source: none|",
                "Ticker,Weight/Total,1/QAA,0.5/QBB,0.3/QCC,0.2/,1|",
                "Pos,Ticker,Weight/1,QAA,0.5/2,QBB,0.3/3,QCC,0.2|",
                ",ticker,mine/0,QAA,0.5/1,QBB,0.3/2,QCC,0.2|",
                "Ticker,Sector,mine/QAA,a,0.5/QBB,b,0.3/QCC,c,0.2|",
                "Ticker,Weight (%)/QAA,0.5/QBB,0.3/QCC,0.2|",
                "Ticker,Shares,Weight,Price/QAA,9,0.5,4/QBB,8,0.3,5/QCC,7,0.2,6|",
                "Date,Ticker,CUSIP,Weight/2022-09-23,QAA,037833100,50%/2022-09-23,QBB,02079K305,30%/2022-09-23,QCC,594918104,20%|",
                "sep=;/Ticker;Name;Now;Then/QAA;A, Inc.;0.5;1/QBB;B, Inc.;0.3;1/QCC;C, Inc.;0.2;1|--weights-column now",
                "Ticker,Name,\"Part, %\",Then/QAA,A,50,1/QBB,B,30,1/QCC,C,20,1|--weights-column 'Part, %'",
                "QAA,A,1,0.5/QBB,B,1,0.3/QCC,C,1,0.2|--weights-column column1,column4",
                "Ticker;mine/QAA;0,5/QBB;0,3/QCC;0,2|--decimal point"
            })
    void theWeightsAreFound(String text, String options) throws IOException {
        assertIsTheFund(holding(text, options));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "Ticker,Name,Shares,Market Value/QAA,A,1,2/QBB,B,3,4||'Shares', 'Market Value'; name one or more with --weights-column",
                "Ticker,Name,Price/QAA,A,1/QBB,B,3||--weights-column",
                "Ticker,Name,Weight,Index Weight/QAA,A,1,2/QBB,B,3,4||--weights-column",
                "Ticker,Name,Weight/QAA,A,1|--weights-column Part|it has no column 'Part'; it has Ticker, Name, Weight",
                "Ticker,Name,Weight/,Cash,0.2/Stocks/QAA,A,0.5/QBB,B,0.3||line 2, column 1: the data have no series ''",
                "Ticker,Weight/QAA,0.25/QBB,0.25/QZZ,0.5||no series 'QZZ'",
                "Ticker,Weight/QAA,0.5/QBB,0.3/SUM,0.2||no series 'SUM'",
                "Ticker,Weight/QAA,NA/QBB,0.3||line 2, column 2: 'NA' is not a weight"
            })
    void aDoubtIsRefused(String text, String options, String message) throws IOException {
        holding(text, options).assertRefused(message);
    }

    @Test
    void aPositionIsNoCodeAndTheDatasDecimalMarkSettlesADoubt() throws IOException {
        String expected = holding("s,p/QAA,-999/QBB,1500", null).out();
        assertThat(expected)
                .contains("converged")
                .isNotEqualTo(holding("s,p/QBB,1500", null).out());
        assertThat(holding("s;p/QAA;-999/QBB;1,500", "--decimal point").out()).isEqualTo(expected);
        portfolio("returns.csv", "equal --weights-column p").assertRefused("--weights-column needs a file");
    }
}
