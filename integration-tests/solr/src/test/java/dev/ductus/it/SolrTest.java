package dev.ductus.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.ductus.document.testing.Project;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.solr.embedded.JettyConfig;
import org.apache.solr.embedded.JettySolrRunner;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real Solr behind its own HTTP server, with the shipped configuration. */
class SolrTest extends SearchContract {
    private static final Path CONFIGURATION = Project.ROOT.resolve("indexing/search/config/solr/conf");

    private Path home;
    private JettySolrRunner solr;

    @BeforeAll
    void start(@TempDir Path folder) throws Exception {
        home = folder;
        Files.writeString(home.resolve("solr.xml"), "<solr/>");
        solr = new JettySolrRunner(
                home.toString(),
                JettyConfig.builder().setPort(Project.freePort()).build());
        startServer();
    }

    @Override
    void startServer() throws Exception {
        solr.start();
    }

    @AfterAll
    @Override
    void stopServer() throws Exception {
        solr.stop();
    }

    @Override
    String flag() {
        return "--solr";
    }

    @Override
    String newIndex(String name) throws Exception {
        return core(name, schema -> schema);
    }

    @Override
    String otherIndex(String name) throws Exception {
        return core(name, schema -> schema.replace("\"boxes\"", "\"places\""));
    }

    @Override
    String releasedIndex(String name) throws Exception {
        String released = Files.readString(RELEASED.resolve("index-fields-1-solr.xml"));
        return core(name, schema -> released);
    }

    @Override
    int countAsReleased(String index, String word) throws Exception {
        return request("GET", index + "/select?qf=text+alternatives&pf=text&q=" + word, "")
                .getAsJsonObject("response")
                .get("numFound")
                .getAsInt();
    }

    @Override
    List<Hit> search(String index, String query) throws Exception {
        String documented =
                Manual.example("search.md", "sh", "/select").replaceFirst("(?s).*/letters(/select.*?)'.*", "$1");
        JsonObject reply = request("GET", index + documented.replace("ferry", URLEncoder.encode(query, UTF_8)), "");
        return reply.getAsJsonObject("response").getAsJsonArray("docs").asList().stream()
                .map(JsonElement::getAsJsonObject)
                .map(page -> hit(
                        page,
                        reply.getAsJsonObject("highlighting")
                                .getAsJsonObject(page.get("id").getAsString())))
                .toList();
    }

    @Override
    int countPages(String index) throws Exception {
        request("POST", index + "/update?softCommit=true", "[]");
        return request("GET", index + "/select?defType=lucene&q=*:*", "")
                .getAsJsonObject("response")
                .get("numFound")
                .getAsInt();
    }

    private String core(String name, UnaryOperator<String> schema) throws Exception {
        Path conf = Files.createDirectories(home.resolve(name + "/conf"));
        Files.copy(CONFIGURATION.resolve("solrconfig.xml"), conf.resolve("solrconfig.xml"));
        Files.writeString(
                conf.resolve("schema.xml"), schema.apply(Files.readString(CONFIGURATION.resolve("schema.xml"))));
        assertThat(request("GET", solr.getBaseUrl() + "/admin/cores?action=CREATE&name=" + name, "")
                        .get("error"))
                .isNull();
        return solr.getBaseUrl() + "/" + name;
    }

    @Test
    void aServerThatForbidsCommitsTakesThePagesWithANote(@TempDir Path folder) throws Exception {
        result(folder, "a", List.of(word("ferry", 10)));
        String index = newIndex("uncommitted");
        Path config = home.resolve("uncommitted/conf/solrconfig.xml");
        Files.writeString(config, Files.readString(config).replace("</config>", """
   <updateRequestProcessorChain default="true">
     <processor class="solr.IgnoreCommitOptimizeUpdateProcessorFactory"/>
     <processor class="solr.RunUpdateProcessorFactory"/>
   </updateRequestProcessorChain></config>"""));
        request("GET", solr.getBaseUrl() + "/admin/cores?action=RELOAD&core=uncommitted", "");

        Project.Result result = index(index, folder, "--results", "--root", folder);

        assertThat(result.exitCode()).as(result.err()).isZero();
        assertThat(result.err()).contains("does not let clients commit", "1 page indexed");
    }

    /**
     * The plugin is not at hand, so its three components are left out. It joins a word's readings with U+2060 and file
     * offsets, and takes them apart again right after the tokenizer.
     */
    @Test
    void theManualsFieldTypeKeepsAWordsReadingsTogetherAndFindsEach() throws Exception {
        String type = Manual.example("search.md", "xml", "text_ocr").replaceAll("<\\w+ class=\"solrocr[^>]*>", "");
        String index = core("ocr", schema -> schema.replace("</schema>", type + "</schema>"));
        String joined =
                "Georgeville,\u2060\u2060120\u2060\u2060Georgetown;\u2060\u2060160\u2060\u2060" + "o'Neill-".repeat(40);

        assertThat(tokens(index, joined).get(0)).containsExactly(joined);
        List<List<String>> stages = tokens(index, "(Georgeville, l'Été Saint-Denis.");
        assertThat(stages.get(stages.size() - 1)).containsExactly("georgeville", "l'ete", "saint-denis");
    }

    /** The tokens after each stage of indexing. */
    private static List<List<String>> tokens(String index, String text) throws Exception {
        return request(
                        "GET",
                        index + "/analysis/field?analysis.fieldtype=text_ocr&analysis.fieldvalue="
                                + URLEncoder.encode(text, UTF_8),
                        "")
                .getAsJsonObject("analysis")
                .getAsJsonObject("field_types")
                .getAsJsonObject("text_ocr")
                .getAsJsonArray("index")
                .asList()
                .stream()
                .filter(JsonElement::isJsonArray)
                .map(stage -> stage.getAsJsonArray().asList().stream()
                        .map(token -> token.getAsJsonObject().get("text").getAsString())
                        .toList())
                .toList();
    }
}
