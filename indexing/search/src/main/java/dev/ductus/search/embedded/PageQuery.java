package dev.ductus.search.embedded;

import dev.ductus.search.Rank;
import java.text.Normalizer;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.lucene.queryparser.simple.SimpleQueryParser;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.QueryBuilder;

/** What a user has typed, as the servers' configurations take it. Any text is a query. */
final class PageQuery {

    /** Longer queries are cut, which bounds their work. */
    private static final Pattern FIRST_WORDS =
            Pattern.compile("(?:[^\\p{L}\\p{M}\\p{N}]*+[\\p{L}\\p{M}\\p{N}]++){0,32}[\"*~0-9]*");

    private static final int MAX_CHARACTERS = 2000;
    private static final float PHRASE_BOOST = 10;

    private final String text;

    PageQuery(String typed) {
        Matcher first = FIRST_WORDS.matcher(Normalizer.normalize(
                        typed.substring(0, Math.min(typed.length(), MAX_CHARACTERS)), Normalizer.Form.NFC)
                .replaceAll("[“”„«»]", "\""));
        text = first.lookingAt() ? first.group() : "";
    }

    /** Finds the pages that have all the words and phrases, and ranks those first that have the words in a row. */
    Query ranked() {
        BooleanQuery.Builder query =
                new BooleanQuery.Builder().add(parse(text, List.of(Rank.values())), BooleanClause.Occur.MUST);
        Query phrase = new QueryBuilder(Analysis.OF_QUERIES).createPhraseQuery(Rank.NEAR.field(), text);
        if (phrase != null && text.strip().contains(" ") && !text.contains("\"")) {
            query.add(new BoostQuery(phrase, PHRASE_BOOST), BooleanClause.Occur.SHOULD);
        }
        return query.build();
    }

    /** Finds the pages on which everything matches at a rank or a better one. */
    Query at(Rank rank) {
        return parse(text, List.of(rank));
    }

    /** Finds any of the words at a rank or a better one, wherever it stands. */
    Query anyWordAt(Rank rank) {
        SimpleQueryParser parser = parser(List.of(rank));
        parser.setDefaultOperator(BooleanClause.Occur.SHOULD);
        return parser.parse(text.replaceAll("\"(~[0-9]*)?", " "));
    }

    private static Query parse(String text, List<Rank> ranks) {
        // The parser takes a lone star for all pages.
        return text.codePoints().noneMatch(Character::isLetterOrDigit)
                ? new MatchNoDocsQuery()
                : parser(ranks).parse(text);
    }

    private static SimpleQueryParser parser(List<Rank> ranks) {
        SimpleQueryParser parser = new SimpleQueryParser(
                Analysis.OF_QUERIES,
                ranks.stream().collect(Collectors.toMap(Rank::field, rank -> 1f)),
                SimpleQueryParser.PHRASE_OPERATOR
                        | SimpleQueryParser.NEAR_OPERATOR
                        | SimpleQueryParser.PREFIX_OPERATOR
                        | SimpleQueryParser.WHITESPACE_OPERATOR);
        parser.setDefaultOperator(BooleanClause.Occur.MUST);
        return parser;
    }
}
