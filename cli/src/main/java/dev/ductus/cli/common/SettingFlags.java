package dev.ductus.cli.common;

import dev.ductus.engine.Setting;
import dev.ductus.engine.Settings;
import java.util.Set;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/** Gives a command a flag for each {@link Setting}, so that the two can never differ. */
public final class SettingFlags {
    /** This variable keeps a password out of the list of processes. */
    private static final String PASSWORD_VARIABLE = "DUCTUS_PASSWORD";

    private static final Set<String> READING = Set.of("read", "adapt", "align", "index", "spot");
    private static final Set<Setting> OF_CONVERT =
            Set.of(Setting.ALTERNATIVES, Setting.ENCODING, Setting.PASSWORD, Setting.MAX_MEGAPIXELS);

    /** The settings that make no sense where each input is one picture. */
    private static final Set<Setting> OF_FILES =
            Set.of(Setting.PAGES, Setting.MAX_PAGES, Setting.EXISTING_OCR, Setting.PASSWORD);

    private SettingFlags() {}

    public static CommandSpec addTo(Object annotated) {
        CommandSpec command = CommandSpec.forAnnotatedObject(annotated);
        for (Setting setting : Setting.values()) {
            if (applies(setting, command.name())) {
                String more = setting == Setting.PASSWORD
                        ? " Or set " + PASSWORD_VARIABLE + "."
                        : setting.defaultValue().isEmpty() ? "" : " Default: " + setting.defaultValue() + ".";
                command.addOption(OptionSpec.builder("--" + setting.key())
                        .type(String.class)
                        .paramLabel(setting.namesPath() ? "PATH" : "VALUE")
                        .description(setting.description() + more)
                        .build());
            }
        }
        return command;
    }

    private static boolean applies(Setting setting, String command) {
        if (command.equals("convert")) {
            return OF_CONVERT.contains(setting);
        } else if (command.equals("serve")) {
            return OF_CONVERT.contains(setting) && setting != Setting.ALTERNATIVES;
        } else if (command.equals("iiif") || command.equals("mets")) {
            return !OF_FILES.contains(setting);
        }
        return switch (setting) {
            case MAX_PAGE_SECONDS, EXISTING_OCR -> READING.contains(command);
            // Ground truth is for one page a file.
            case PAGES, MAX_PAGES -> READING.contains(command) || command.equals("compare-layout");
            case ALTERNATIVES -> command.equals("read") || command.equals("index");
            case QUALITY -> !Set.of("spot", "train", "prepare").contains(command);
            case LAYOUT -> !command.equals("compare-layout");
            default -> true;
        };
    }

    public static Settings parse(CommandSpec command) {
        Settings settings =
                Settings.DEFAULTS.with(Setting.PASSWORD, System.getenv().getOrDefault(PASSWORD_VARIABLE, ""));
        for (Setting setting : Setting.values()) {
            OptionSpec flag = command.findOption("--" + setting.key());
            if (flag != null && flag.getValue() instanceof String value) {
                try {
                    settings = settings.with(setting, value);
                } catch (IllegalArgumentException e) {
                    throw new ParameterException(command.commandLine(), "--" + e.getMessage(), e);
                }
            }
        }
        return settings;
    }
}
