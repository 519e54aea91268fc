package dev.ohmic.cli.common;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DataFolderTest {
    @ParameterizedTest
    @CsvSource(textBlock = """
            Linux,      OHMIC_HOME,    /chosen,  /chosen
            Linux,      OHMIC_HOME,    '',       /user/.local/share/ohmic
            Linux,      HOME,          /other,   /other/.local/share/ohmic
            Linux,      XDG_DATA_HOME, relative, /user/.local/share/ohmic
            Mac OS X,   HOME,          /user,    /user/Library/Application Support/Ohmic
            Windows 11, LOCALAPPDATA,  /local,   /local/Ohmic
            """)
    void followsThePlatform(String system, String variable, String value, String folder) {
        assertThat(DataFolder.locate(Map.of(variable, value), system, "/user")).isEqualTo(Path.of(folder));
    }
}
