package dev.ohmic.station.grading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProfileTomlTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            name='p';[[grade]];name='A';max_rs_mohms=24                              | 4 | did you mean max_rs_mohm?
            name='p';[[grade]];name='A';min_voltage=3                                | 4 | did you mean min_voltage_v?
            name='p';[[grades]];name='A'                                             | 2 | did you mean grade?
            name='p';colour='red'                                                    | 2 | the keys are
            name='p';[[grade]];name='A';max_rs_mohm='24'                             | 4 | must be a number
            name='p';[[grade]];name='A';max_rs_mohm=24,5                             | 4 | not valid TOML
            name='p';[[grade]];name='A';max_rs_mohm=nan                              | 4 | must lie between
            name='p';[[grade]];name='A';max_rs_mohm=-1                               | 4 | must lie between
            name='p';[[grade]];name='A';max_rs_mohm=0                                | 4 | No cell can meet
            name='p';[[grade]];name='A';max_rs_mohm=2;min_rs_mohm=3                  | 5 | must lie below
            name='p';[[grade]];name='A';max_rs_ratio=1.2                             | 4 | add new_rs_mohm
            name='p';[[grade]];name='Reject'                                         | 3 | meets no grade
            name='p';[[grade]];name='A';max_rs_mohm=2;;[[grade]];max_rs_mohm=3       | 6 | needs a name
            name='p';[[grade]];name='A';max_rs_mohm=2;[[grade]];name='a'             | 6 | already a grade
            name='p';[[grade]];name='A';max_rs_mohm=3;[[grade]];name='B';max_rs_mohm=3 | 6 | No cell can get
            name='p';grade=[{name='A',max_rs_mohm=3},{name='B',min_rs_mohm=3},{name='C'}] | 2 | grade 'C'
            name='p';[grade];name='A'                                                | 2 | [[grade]]
            name='p';[temperature];reference_c=25;[[grade]];name='A'                 | 2 | needs coefficient
            name='p';format=2;novelty=1                                              | 2 | upgrade Ohmic
            """)
    void namesTheLineAndTheCure(String lines, int line, String words) {
        assertThatThrownBy(() -> ProfileToml.parse(lines.replace(';', '\n')))
                .isInstanceOf(ProfileException.class)
                .hasMessageStartingWith("Line " + line + ": ")
                .hasMessageContaining(words);
    }

    @Test
    void acceptsAGradeThatOnlyAGapLeavesRoomFor() {
        assertThat(ProfileToml.parse("name='p'\ngrade=[{name='A',max_rs_mohm=3},{name='B',min_rs_mohm=4},{name='C'}]")
                        .grades())
                .hasSize(4);
    }

    @Test
    void readsWhatNotepadWrites() {
        String text = SampleProfiles.twoGrades(24.3, 26);
        assertThat(ProfileToml.parse("\uFEFF" + text.replace("\n", "\r\n"))).isEqualTo(ProfileToml.parse(text));
    }

    @Test
    void refusesDeepNestingAndSurvivesMangling() {
        assertThatThrownBy(() -> ProfileToml.parse("a=" + "[".repeat(5000))).hasMessageContaining("too large");
        String text = SampleProfiles.twoGrades(24.3, 26);
        String marks = "[]{}\"'=.\\\n#,0e-";
        Random random = new Random(1);
        for (int trial = 0; trial < 500; trial++) {
            StringBuilder mangled = new StringBuilder(text);
            mangled.setCharAt(random.nextInt(text.length()), marks.charAt(random.nextInt(marks.length())));
            try {
                assertThat(ProfileToml.parse(mangled.toString()).rules()).isNotEmpty();
            } catch (ProfileException refusal) {
                assertThat(refusal.line()).isBetween(1, 9);
            }
        }
    }

    @Test
    void theManualsProfilesAreUsable() throws IOException {
        List<String> examples = Pattern.compile("(?s)```toml\n(.*?)```")
                .matcher(Files.readString(Path.of("../docs/measuring/grading.md")))
                .results()
                .map(match -> match.group(1))
                .toList();
        assertThat(examples)
                .hasSize(2)
                .allSatisfy(text -> assertThat(ProfileToml.parse(text).rules()).hasSize(2));
    }
}
