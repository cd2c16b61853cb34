package dev.ductus.it;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.Location;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules of docs/contributing/architecture.md, and the public API of docs/reference/api.md. */
class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(location -> location.contains("/dev/ductus/"))
            .importLocations(ProductJars.all().stream()
                    .map(jar -> Location.of(jar.toUri()))
                    .toList());

    private static final Pattern API = Pattern.compile("dev\\.ductus\\.(document\\.\\w+|document\\.format\\.Format"
            + "|engine\\.(Ductus|Settings?)|tika\\.Ductus(Config|Metadata)|osgi\\.DuctusService)(\\$\\w+)?");

    @Test
    void eachModuleUsesOnlyThoseBelowIt() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("document")
                .definedBy("dev.ductus.document..")
                .layer("collection")
                .definedBy("dev.ductus.collection..")
                .layer("models")
                .definedBy("dev.ductus.models..")
                .layer("layout")
                .definedBy("dev.ductus.layout..")
                .layer("engine")
                .definedBy("dev.ductus.engine..")
                .layer("learning")
                .definedBy("dev.ductus.learning..")
                .layer("repositories")
                .definedBy("dev.ductus.repositories..")
                .layer("review")
                .definedBy("dev.ductus.review..")
                .layer("search")
                .definedBy("dev.ductus.search..")
                .layer("cli")
                .definedBy("dev.ductus.cli..")
                .layer("hosts")
                .definedBy("dev.ductus.tika", "dev.ductus.tika3", "dev.ductus.tika4", "dev.ductus.osgi..")
                .layer("spark")
                .definedBy("dev.ductus.spark..")
                .whereLayer("document")
                .mayNotAccessAnyLayer()
                .whereLayer("collection")
                .mayOnlyAccessLayers("document")
                .whereLayer("models")
                .mayOnlyAccessLayers("document")
                .whereLayer("layout")
                .mayOnlyAccessLayers("document", "models")
                .whereLayer("engine")
                .mayOnlyAccessLayers("document", "models", "layout")
                .whereLayer("learning")
                .mayOnlyAccessLayers("document", "models", "layout", "engine")
                .whereLayer("repositories")
                .mayOnlyAccessLayers("document")
                .whereLayer("search")
                .mayOnlyAccessLayers("document", "collection", "repositories")
                .whereLayer("review")
                .mayOnlyAccessLayers("document", "collection", "search")
                .whereLayer("hosts")
                .mayOnlyAccessLayers("document", "engine")
                .whereLayer("spark")
                .mayOnlyAccessLayers("document", "collection", "engine")
                .whereLayer("cli")
                .mayNotBeAccessedByAnyLayer()
                .ensureAllClassesAreContainedInArchitecture()
                .check(PRODUCT);
    }

    @Test
    void noPackagesDependOnEachOtherInACycle() {
        slices().matching("dev.ductus.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    /** Each row lists the packages of one module that a package may use, or none. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            document.common       |
            document.text         |
            document.geometry     | document document.text
            document.image        | document
            document.input        | document document.common document.image
            document.pdf          | document document.common document.image document.input document.text
            document.load         | document document.input document.pdf
            document.format       | document document.common document.geometry document.image document.input document.load document.pdf document.text
            document.truth        | document document.common document.geometry document.image document.input document.load document.text
            collection.store      |
            collection.correction | collection.store
            collection.intake     | collection collection.correction collection.store
            collection.volume     | collection collection.correction collection.intake collection.store
            models.onnx           |
            models.runtime        | models.onnx
            models.pretrained     | models.onnx models.runtime
            models.joint          | models.decode models.pretrained
            models.classifier     | models.runtime
            models.language       |
            models.finder         | models.runtime
            models.decode         | models.language
            models.recogniser     | models.decode models.runtime
            layout.survey         | layout
            layout.detect         | layout layout.survey
            layout.order          | layout
            layout.strip          | layout
            layout.truth          | layout
            layout.paragraph      | layout layout.order
            engine.segmentation   |
            engine.result         |
            engine.models         | engine.segmentation
            engine.recognition    | engine.models engine.result engine.segmentation
            engine.decoding       | engine.models engine.recognition engine.result engine.segmentation
            engine.reading        | engine.decoding engine.models engine.recognition engine.result engine.segmentation
            engine.spotting       | engine engine.decoding engine.models engine.reading engine.recognition engine.result
            engine.routing        | engine.result
            learning.training     |
            learning.adaptation   | learning.training
            learning.evaluation   | learning.training
            """)
    void aPackageUsesOnlyTheseOfItsModule(String name, String allowed) {
        String module = name.substring(0, name.indexOf('.'));
        List<JavaClass> classes = PRODUCT.stream()
                .filter(type -> type.getPackageName().equals("dev.ductus." + name))
                .toList();

        assertThat(classes).isNotEmpty();
        assertThat(classes.stream()
                        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                        .map(dependency ->
                                dependency.getTargetClass().getPackageName().replace("dev.ductus.", ""))
                        .filter(used -> used.startsWith(module) && !used.equals(name))
                        .distinct())
                .isSubsetOf(Objects.requireNonNullElse(allowed, "").split(" ", -1));
    }

    @Test
    void noKindOfRecogniserDependsOnAnother() {
        slices().matching("dev.ductus.models.recogniser.(*)")
                .should()
                .notDependOnEachOther()
                .check(PRODUCT);
    }

    @ParameterizedTest
    @CsvSource({
        "ai.onnxruntime.., dev.ductus.models.runtime",
        "org.apache.pdfbox.pdmodel.., dev.ductus.document.pdf",
        "net.sourceforge.tess4j.., dev.ductus.layout.detect",
        "org.apache.spark.., dev.ductus.spark",
        "okhttp3.., dev.ductus.repositories.web",
        "io.javalin.., dev.ductus.review",
        "org.apache.lucene.., dev.ductus.search.embedded",
        "org.osgi.., dev.ductus.osgi..",
        "com.google.protobuf.., dev.ductus.models.onnx"
    })
    void aLibraryIsUsedInOnePlace(String library, String place) {
        noClasses()
                .that()
                .resideOutsideOfPackage(place)
                .should()
                .dependOnClassesThat()
                .resideInAPackage(library)
                .check(PRODUCT);
    }

    @Test
    void readingOpensNoConnectionStartsNoProgramAndPrintsNothing() {
        noClasses()
                .that()
                .resideOutsideOfPackages(
                        "dev.ductus.cli..", "dev.ductus.repositories.web", "dev.ductus.search", "dev.ductus.spark")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("java\\.(net\\.(http\\..*|\\w*Socket|\\w*URLConnection)|lang\\.Process\\w*)")
                .orShould(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
                .check(PRODUCT);
    }

    @Test
    void thePublicApiShowsNoInternalType() {
        List<JavaCodeUnit> shown = PRODUCT.stream()
                .filter(type -> API.matcher(type.getName()).matches()
                        && type.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(type -> type.getCodeUnits().stream())
                .filter(unit -> unit.getModifiers().contains(JavaModifier.PUBLIC))
                .toList();

        assertThat(shown).extracting(JavaCodeUnit::getName).contains("read", "words", "builder");
        for (JavaCodeUnit unit : shown) {
            assertThat(unit.getAllInvolvedRawTypes())
                    .as(unit.getFullName())
                    .extracting(JavaClass::getName)
                    .allMatch(name ->
                            !name.startsWith("dev.ductus.") || API.matcher(name).matches());
        }
    }
}
