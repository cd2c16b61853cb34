package dev.ductus.cli.tesseract;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ductus.document.UnreadableException;
import dev.ductus.document.input.TextFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A command line of Tesseract 5.
 *
 * @param operands the image, the base of the outputs' names, and the configs
 * @param options by their names, such as {@code --psm}; a flag has an empty value
 * @param variables from {@code -c} and from the configs
 */
public record TesseractCall(List<String> operands, Map<String, String> options, Map<String, String> variables) {
    private static final Set<String> FLAGS = Set.of(
            "-h",
            "--help",
            "--help-extra",
            "--help-psm",
            "--help-oem",
            "-v",
            "--version",
            "--list-langs",
            "--print-parameters");
    private static final Set<String> WITH_VALUE =
            Set.of("-l", "--psm", "--oem", "--dpi", "--tessdata-dir", "--user-words", "--user-patterns", "--loglevel");
    private static final Set<String> IGNORED_CONFIGS =
            Set.of("quiet", "logfile", "batch", "batch.nochop", "nobatch", "digits");
    private static final Set<String> REFUSED_CONFIGS = Set.of(
            "makebox",
            "box.train",
            "box.train.stderr",
            "lstmbox",
            "lstm.train",
            "wordstrbox",
            "unlv",
            "get.images",
            "inter",
            "rebox",
            "ambigs.train");
    private static final Set<String> REFUSED_VARIABLES = Set.of(
            "tessedit_create_boxfile",
            "tessedit_create_lstmbox",
            "tessedit_create_wordstrbox",
            "tessedit_write_unlv",
            "tessedit_write_images",
            "tessedit_train_line_recognizer");

    /** Tesseract 5.5 takes these names for the values of {@code --psm} from 0. */
    private static final List<String> MODES = List.of(
            "osd_only",
            "auto_osd",
            "auto_only",
            "auto",
            "single_column",
            "single_block_vert_text",
            "single_block",
            "single_line",
            "single_word",
            "circle_word",
            "single_char",
            "sparse_text",
            "sparse_text_osd",
            "raw_line");

    /** The page segmentation modes that ask for something else than text. */
    public static final int ORIENTATION_ONLY = 0;

    public static final int SKEW_ONLY = 2;

    public static TesseractCall parse(
            List<String> arguments, Map<String, String> environment, Consumer<String> warnings)
            throws RefusedException, InterruptedException {
        TesseractCall call = new TesseractCall(new ArrayList<>(), new LinkedHashMap<>(), new LinkedHashMap<>());
        for (Iterator<String> words = arguments.iterator(); words.hasNext(); ) {
            String word = words.next();
            // Tesseract 3 spelt it with one dash, and some callers still do.
            String option = word.equals("-psm") ? "--psm" : word;
            if (FLAGS.contains(option)) {
                call.options.put(option, "");
            } else if (!option.startsWith("-") || option.equals("-")) {
                call.operands.add(word);
            } else if (!WITH_VALUE.contains(option) && !option.equals("-c")) {
                throw new RefusedException("unknown command line argument '" + word + "'");
            } else if (!words.hasNext()) {
                throw new RefusedException(word + " needs a value");
            } else if (option.equals("-c")) {
                call.set(words.next(), "=");
            } else {
                call.options.put(option, words.next());
            }
        }
        for (String config : call.operands.stream().skip(2).toList()) {
            call.addConfig(config, environment, warnings);
        }
        call.check();
        return call;
    }

    public boolean has(String... flags) {
        return Stream.of(flags).anyMatch(options::containsKey);
    }

    public boolean isOn(String variable) {
        return variables.getOrDefault(variable, "").matches("(?i)[1ty].*");
    }

    public int mode() {
        String mode = options.getOrDefault("--psm", variables.getOrDefault("tessedit_pageseg_mode", "3"));
        return mode.matches("[0-9]{1,2}") ? Integer.parseInt(mode) : MODES.indexOf(mode);
    }

    /** The resolution that the caller states; 0 for none. */
    public int dpi() {
        return Integer.parseInt(options.getOrDefault("--dpi", variables.getOrDefault("user_defined_dpi", "0")));
    }

    public List<String> languages() {
        return List.of(options.getOrDefault("-l", "eng").split("\\+", -1));
    }

    /** The outputs that are asked for, and text if none is. */
    public List<TesseractOutput> outputs() {
        List<TesseractOutput> asked = Stream.of(TesseractOutput.values())
                .filter(output -> isOn(output.variable))
                .toList();
        return asked.isEmpty() ? List.of(TesseractOutput.TEXT) : asked;
    }

    public boolean readsStandardInput() {
        return Set.of("-", "stdin").contains(operands.get(0));
    }

    /** The file of an output; empty for standard output. */
    public Optional<Path> file(String ending) {
        return Set.of("-", "stdout").contains(operands.get(1))
                ? Optional.empty()
                : Optional.of(Path.of(operands.get(1) + ending));
    }

    public Optional<Path> file(TesseractOutput output) {
        return file(output.ending);
    }

    /** The options and variables that affect reading, for the real Tesseract. */
    List<String> readingArguments() {
        return Stream.concat(
                        options.entrySet().stream()
                                .filter(option -> WITH_VALUE.contains(option.getKey()))
                                .flatMap(option -> Stream.of(
                                        option.getKey(),
                                        option.getKey().equals("--psm")
                                                ? Integer.toString(mode())
                                                : option.getValue())),
                        variables.entrySet().stream()
                                .filter(variable -> !variable.getKey()
                                        .matches("tessedit_create_.*|tessedit_page_number|hocr_.*|lstm_choice_mode"))
                                .flatMap(variable -> Stream.of("-c", variable.getKey() + "=" + variable.getValue())))
                .toList();
    }

    private void set(String assignment, String separator) throws RefusedException {
        String[] parts = assignment.split(separator, 2);
        if (parts.length < 2) {
            throw new RefusedException("-c takes NAME=VALUE, not '" + assignment + "'");
        }
        variables.put(parts[0], parts[1]);
    }

    private void addConfig(String config, Map<String, String> environment, Consumer<String> warnings)
            throws RefusedException, InterruptedException {
        Optional<TesseractOutput> output = Stream.of(TesseractOutput.values())
                .filter(one -> one.config.equals(config))
                .findFirst();
        if (output.isPresent()) {
            variables.put(output.get().variable, "1");
        } else if (REFUSED_CONFIGS.contains(config)) {
            throw new RefusedException(
                    "the config " + config + " is not supported; Ductus writes txt, hocr, alto, page, tsv and pdf");
        } else if (!IGNORED_CONFIGS.contains(config)) {
            try {
                for (String line : TextFiles.read(configFile(config, environment), UTF_8)
                        .lines()
                        .map(String::strip)
                        .filter(one -> one.matches("\\w+\\s.*"))
                        .toList()) {
                    set(line, "\\s+");
                }
            } catch (UnreadableException e) {
                // OCRmyPDF looks for these words of Tesseract's.
                warnings.accept("read_params_file: Can't open " + config);
            }
        }
    }

    /** As Tesseract does, this looks in the two folders of configs under tessdata, and then takes the name for a path. */
    private Path configFile(String config, Map<String, String> environment)
            throws RefusedException, InterruptedException {
        String named = options.getOrDefault("--tessdata-dir", environment.getOrDefault("TESSDATA_PREFIX", ""));
        Optional<Path> tessdata = !named.isEmpty() || Path.of(config).isAbsolute()
                ? Optional.of(Path.of(named))
                : RealTesseract.find(environment, this).map(RealTesseract::tessdata);
        return tessdata.stream()
                .flatMap(folder -> Stream.of("configs", "tessconfigs")
                        .map(part -> folder.resolve(part).resolve(config)))
                .filter(Files::isRegularFile)
                .findFirst()
                .orElse(Path.of(config));
    }

    private void check() throws RefusedException {
        for (String variable : REFUSED_VARIABLES) {
            if (isOn(variable)) {
                throw new RefusedException("the variable " + variable
                        + " is not supported; Ductus writes txt, hocr, alto, page, tsv and pdf");
            }
        }
        if (mode() < 0 || mode() >= MODES.size()) {
            throw new RefusedException("--psm takes a number from 0 to 13");
        } else if (!Stream.of(options.get("--dpi"), variables.get("user_defined_dpi"))
                .allMatch(dpi -> dpi == null || dpi.matches("[0-9]{1,5}"))) {
            throw new RefusedException("--dpi takes a whole number");
        }
    }
}
