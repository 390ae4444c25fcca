package org.tailfit.io.internal.table;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** What the titles that data vendors use say of a column of numbers. */
final class Titles {
    /** Parts of a title whose words are parted by single spaces. A pattern would be slow over the thousands of names in a panel. */
    private static final List<String> SIZES = List.of(
            ("volum,turnover,marketcap,market cap ,capitaliz,capitalis,kapitalisierung,mktcap,mkt cap, mcap ,marketval,market val,mktval,mkt val,"
                            + "shares traded,value traded,traded value,of trades,circulating,net assets,"
                            + "shares out,sharesout,shrout,open interest,openint,dlyvol,dlycap,dsmv,(mv),(vo),umsatz,hacim,wolumen,объем,объём,"
                            + "成交量,成交额,成交額,成交金,成交股,交易量,交易额,交易金,交易股,市值,出来高,時価総額,거래량,거래대금,시가총액")
                    .split(","));

    /** Short words that are also tickers, or stand for volatility. */
    private static final Pattern COUNT = of("^(vol\\.?|qty|quantity|shares|trades|amount|oi|mv|cap)$");

    private static final Pattern PRICE = of("weighted|index|price|close|return|\\b(etf|fund)\\b");
    private static final Pattern CODE = of(
            "code$|(\\b|_)(id|kod|c[oó]digo)(\\b|_)|permno|permco|gvkey|cusip|sedol|\\bcik\\b|(stk|sic|shr|exch)cd|ticker|symbol|代[码號碼号]|コード|코드");
    private static final Pattern WEIGHT = of(
            "weight(?!ed)|\\bwg?t\\b|allocation|gewicht|poids|pond[eé]ra|\\bpeso\\b|[权權]重|比[例率]|비중"
                    + "|(%|percent|pct).*(assets|nav|fund|portfolio|holding|total)|(assets|nav|fund|portfolio|holding).*(%|percent|pct)");
    private static final Pattern OF_A_POSITION = of(
            "price|shares|units|quantit|notional|nominal|coupon|yield|date|kurs|stück|anzahl|marktwert|cours|precio|价格|数量|^(rank|n[or]\\.?|#)$");
    private static final Pattern PERCENT = of("(?<!\\d ?)%");
    private static final Pattern PERCENT_IN_WORDS = of("percent|pct");
    private static final Pattern TOTAL = of("\\b((sub)?tota+l[es]?|sum|summe|suma|gesamt\\w*)\\b|[合总總小][计計]|합계|итого");

    private Titles() {}

    private static Pattern of(String words) {
        return Pattern.compile(words, Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
    }

    /** Whether it is a volume or a market value. Some words say so only above numbers that are {@code unlikePrices}. */
    static boolean isSize(String title, boolean unlikePrices) {
        String words = " "
                + title.toLowerCase(Locale.ROOT)
                        .replace('_', ' ')
                        .replace('-', ' ')
                        .replace(".", "") + " ";
        for (String size : SIZES) {
            if (words.contains(size)) {
                return !PRICE.matcher(title).find();
            }
        }
        return unlikePrices && COUNT.matcher(title).find();
    }

    static boolean isCode(String title) {
        return CODE.matcher(title).find();
    }

    static boolean isWeight(String title) {
        return WEIGHT.matcher(title).find();
    }

    /** Whether it is one of the other figures in a list of holdings. */
    static boolean isBesideWeights(String title) {
        return !isWeight(title)
                && (isSize(title, true)
                        || isCode(title)
                        || OF_A_POSITION.matcher(title).find());
    }

    /** As in "Weight (%)", and unlike "Top 10%". */
    static boolean isInPercent(String title) {
        return PERCENT.matcher(title).find()
                || (isWeight(title) && PERCENT_IN_WORDS.matcher(title).find());
    }

    /** Whether a row's label has a word for a total. */
    static boolean isTotal(String label) {
        return TOTAL.matcher(label).find();
    }
}
