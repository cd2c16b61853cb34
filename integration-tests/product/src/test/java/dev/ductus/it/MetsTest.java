package dev.ductus.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.cli.InProcess;
import dev.ductus.document.Box;
import dev.ductus.document.testing.NoteImage;
import dev.ductus.document.testing.Project;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code ductus mets}. */
class MetsTest {
    private static final String METS = """
    <?xml version="1.0" encoding="UTF-8"?>
    <!-- A comment with <mets:fileGrp> in it. -->
    <mets:mets xmlns:mets="http://www.loc.gov/METS/" xmlns:mods="http://www.loc.gov/mods/v3" xmlns:xlink="http://www.w3.org/1999/xlink">
      <mets:dmdSec ID='DMD'><mets:mdWrap MDTYPE="MODS"><mets:xmlData><mods:mods>
        <mods:identifier type="purl">https://example.org/briefe?a=1&amp;b=2</mods:identifier>
        <mods:note><![CDATA[Grüße > <a>]]></mods:note>
      </mods:mods></mets:xmlData></mets:mdWrap></mets:dmdSec>
      <mets:fileSec>
        <mets:fileGrp USE="OCR-D-IMG">
          <mets:file ID="IMG_B" MIMETYPE="image/png"><mets:FLocat LOCTYPE="OTHER" OTHERLOCTYPE="FILE" xlink:href="images/b.png"/></mets:file>
          <mets:file ID="IMG_A" MIMETYPE="image/jpeg"><mets:FLocat LOCTYPE="OTHER" OTHERLOCTYPE="FILE" xlink:href="images/a.jpg"/></mets:file>
        </mets:fileGrp>
      </mets:fileSec>
      <mets:structMap TYPE="PHYSICAL">
        <mets:div TYPE="physSequence">
          <mets:div ID="PHYS_1" TYPE="page">
            <mets:fptr FILEID="IMG_A"/>
          </mets:div>
          <mets:div ID="PHYS_2" TYPE="page">
            <mets:fptr FILEID="IMG_B"/>
          </mets:div>
        </mets:div>
      </mets:structMap>
    </mets:mets>
    """;

    @TempDir
    Path folder;

    private Path mets;

    @BeforeEach
    void writeAWorkspace() throws IOException {
        mets = Files.writeString(folder.resolve("mets.xml"), METS);
        Note.write(folder.resolve("images/b.png"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"alto", "page"})
    void ocrdAcceptsTheWorkspaceAndFindsEachTextOnItsPage(String format) throws Exception {
        Files.copy(
                Project.shared("corpus/dev/de-senate")
                        .resolve(Project.files(Project.shared("corpus/dev/de-senate"))
                                .get(0)),
                folder.resolve("images/a.jpg"));

        InProcess.ductus("mets", mets, "--format", format).successfulOutput();

        // The scans state no resolution, which is no fault of the METS file.
        assertThat(Readers.run("ocrd", "workspace", "-d", folder, "validate", "--skip", "pixel_density"))
                .contains("valid=\"true\"");
        String second = Readers.run("ocrd", "workspace", "-d", folder, "find", "-G", "FULLTEXT", "-g", "PHYS_2")
                .strip();
        assertThat(folder.resolve(second)).content(UTF_8).contains("meadow", "images/b.png");
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,mets:", "ISO-8859-1,''", "UTF-16,mets:"})
    void everyByteOfTheFileIsKept(String encoding, String prefix) throws Exception {
        Note.write(folder.resolve("images/a.jpg"));
        String before = METS.replace("UTF-8", encoding)
                .replace("\n", "\r\n")
                .replace("xmlns:mets", prefix.isEmpty() ? "xmlns" : "xmlns:mets")
                .replace("mets:", prefix);
        Files.writeString(mets, before, Charset.forName(encoding));
        Files.setPosixFilePermissions(mets, PosixFilePermissions.fromString("rw-rw----"));

        InProcess.ductus("mets", mets, "--base-url", "https://example.org/a&b").successfulOutput();

        String after = Files.readString(mets, Charset.forName(encoding));
        assertThat(after).contains("\"https://example.org/a&#38;b/FULLTEXT/FULLTEXT_0002.xml\"");
        assertThat(after.replaceAll(
                        "(?s)\\s*<\\S*fileGrp USE=\"FULLTEXT\".*?fileGrp>|\\s*<\\S*fptr FILEID=\"FULLTEXT_000[12]\"/>",
                        ""))
                .isEqualTo(before);
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(mets)))
                .isEqualTo("rw-rw----");
    }

    @Test
    void aMissingImageCostsOnlyItsPageAndTheNextRunAddsIt() throws Exception {
        Project.Result first = InProcess.ductus("mets", mets);

        assertThat(first.exitCode()).isOne();
        assertThat(first.err()).contains("mets.xml, page 1", "images/a.jpg");
        assertThat(mets).content(UTF_8).contains("FULLTEXT_0002").doesNotContain("FULLTEXT_0001");

        Note.write(folder.resolve("images/a.jpg"));
        InProcess.ductus("mets", mets).successfulOutput();
        String whole = Files.readString(mets);

        assertThat(whole)
                .containsOnlyOnce("USE=\"FULLTEXT\"")
                .containsOnlyOnce("FILEID=\"FULLTEXT_0001\"")
                .containsOnlyOnce("FILEID=\"FULLTEXT_0002\"");
        assertThat(InProcess.ductus("mets", mets).err()).contains("0 pages");
        assertThat(mets).content(UTF_8).isEqualTo(whole);
    }

    @Test
    void aUsersFileUnderATextsNameIsNeitherReplacedNorListed() throws Exception {
        Path own = Files.writeString(
                Files.createDirectory(folder.resolve("FULLTEXT")).resolve("FULLTEXT_0002.xml"), "a transcript");

        assertThat(InProcess.ductus("mets", mets).err()).contains("FULLTEXT_0002.xml");
        assertThat(own).hasContent("a transcript");
        assertThat(mets).content(UTF_8).isEqualTo(METS);
    }

    @Test
    void twoFilesInOneFolderEachLinkTheirOwnTextAndAReplacedImageIsReadAgain() throws Exception {
        Note.write(folder.resolve("images/a.jpg"));
        Path other = Files.writeString(folder.resolve("other.xml"), METS.replace("b.png", "c.png"));
        Files.write(
                folder.resolve("images/c.png"),
                NoteImage.png(NoteImage.IMAGE.cropped(new Box(0, 0, NoteImage.WIDTH, 125))));
        InProcess.ductus("mets", mets).successfulOutput();
        InProcess.ductus("mets", other).successfulOutput();
        assertThat(other).content().contains("FULLTEXT/FULLTEXT_0002-2.xml");
        assertThat(folder.resolve("FULLTEXT/FULLTEXT_0002.xml")).content().contains("meadow");
        assertThat(folder.resolve("FULLTEXT/FULLTEXT_0002-2.xml")).content().doesNotContain("meadow");

        Note.write(folder.resolve("images/c.png"));
        InProcess.ductus("mets", other).successfulOutput();
        assertThat(folder.resolve("FULLTEXT/FULLTEXT_0002-2.xml")).content().contains("meadow");
    }

    @Test
    void aPasswordInAnAddressReachesNoFileAndNoMessage() throws Exception {
        try (FolderServer server = new FolderServer(folder)) {
            Files.writeString(
                    mets, METS.replace("images/", server.url().replace("://", "://reader:secret@") + "/images/"));

            assertThat(InProcess.ductus("mets", mets, "--allow-private").err())
                    .contains("a.jpg")
                    .doesNotContain("secret");
            assertThat(folder.resolve("FULLTEXT/FULLTEXT_0002.xml"))
                    .content()
                    .contains("b.png")
                    .doesNotContain("secret");
        }
    }

    @Test
    void aFilePastTheLimitIsRefusedUnread() throws Exception {
        Files.write(mets, new byte[33 << 20]);

        assertThat(InProcess.ductus("mets", mets).err()).contains("above the limit of 32 MB");
        assertThat(InProcess.ductus("iiif", mets, "--out", folder.resolve("out"), "--base-url", "https://example.org")
                        .err())
                .contains("above the limit of 32 MB");
    }

    @Test
    void aGroupWhoseFilesAreElsewhereGivesWayToKitodosImageServices() throws Exception {
        try (FolderServer server = new FolderServer(folder)) {
            Note.write(folder.resolve("service/full/max/0/default.jpg"));
            Files.writeString(
                    folder.resolve("service/info.json"),
                    "{\"@context\": \"http://iiif.io/api/image/3/context.json\", \"width\": 900, \"height\": 240}");
            Files.writeString(
                    mets,
                    METS.replace("OCR-D-IMG", "PRESENTATION")
                            .replace("images/", "file:///no/such/folder/")
                            .replace(
                                    "<mets:fptr FILEID=\"IMG_A\"/>",
                                    "<mets:fptr FILEID=\"IMG_A\"/><mets:fptr FILEID=\"S\"/>")
                            .replace(
                                    "</mets:fileSec>",
                                    "<mets:fileGrp USE='DEFAULT'><mets:file ID='S' MIMETYPE='application/vnd.kitodo.iiif'><mets:FLocat xlink:href='"
                                            + server.url() + "/service'/></mets:file></mets:fileGrp></mets:fileSec>"));

            Project.Result result = InProcess.ductus("mets", mets, "--allow-private");

            assertThat(result.exitCode()).as(result.err()).isZero();
            assertThat(result.err()).contains("PRESENTATION are not on this machine");
            assertThat(folder.resolve("FULLTEXT/FULLTEXT_0001.xml")).content().contains("meadow");
        }
    }
}
