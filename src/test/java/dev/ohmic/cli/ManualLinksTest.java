package dev.ohmic.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ohmic.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Pages, headings and classes move. Whatever points at them must follow. */
class ManualLinksTest {
    private static final Path ROOT = Prerequisites.project("").toAbsolutePath().normalize();
    private static final Set<String> NOT_SOURCE = Set.of(".git", "target", "build", "node_modules");
    private static final Pattern CODE_BLOCK = Pattern.compile("(?ms)^ *```.*?^ *```");
    private static final Pattern LINK = Pattern.compile("\\[([^\\[\\]]*)]\\((?![a-z]+:)([^)#]*)(?:#([^)]*))?\\)");
    private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)$");
    private static final Pattern PAGE_IN_SOURCE = Pattern.compile("\\b(docs/[\\w/-]+\\.(?:md|png))(?:#([\\w-]+))?");

    private static final List<Path> files = new ArrayList<>();

    private record Link(Path page, String text, Path target, String anchor) {
        @Override
        public String toString() {
            return ROOT.relativize(page) + " -> " + ROOT.relativize(target) + (anchor.isEmpty() ? "" : "#" + anchor);
        }
    }

    @BeforeAll
    static void findFiles() throws IOException {
        collect(ROOT);
    }

    @Test
    void everyLinkOfEveryPageLeadsSomewhere() throws IOException {
        List<Link> links = links();

        assertThat(links).anyMatch(link -> !link.anchor().isEmpty());
        assertThat(broken(links)).isEmpty();
    }

    @Test
    void everyPageThatASourceFileNamesExists() throws IOException {
        List<Link> mentions = new ArrayList<>();
        for (Path file : files) {
            // The paths are ASCII, and this charset reads any file.
            PAGE_IN_SOURCE
                    .matcher(Files.readString(file, ISO_8859_1))
                    .results()
                    .forEach(match -> mentions.add(new Link(file, "", ROOT.resolve(match.group(1)), group(match, 2))));
        }

        assertThat(mentions).anyMatch(mention -> mention.page().toString().endsWith(".c"));
        assertThat(broken(mentions)).isEmpty();
    }

    @Test
    void theIndexListsEveryPage() throws IOException {
        Path index = ROOT.resolve("docs/README.md");
        List<Path> listed = links().stream()
                .filter(link -> link.page().equals(index))
                .map(Link::target)
                .toList();

        assertThat(pages().filter(page -> page.startsWith(index.getParent()) && !page.equals(index)))
                .isNotEmpty()
                .isSubsetOf(listed);
    }

    @Test
    void aLinkToAClassNamesThatClassOrOneOfItsMethods() throws IOException {
        List<Link> links = links().stream()
                .filter(link -> link.target().toString().endsWith(".java") && Files.exists(link.target()))
                .filter(link -> link.text().startsWith("`"))
                .toList();

        assertThat(links).isNotEmpty().allSatisfy(link -> {
            String[] name = link.text().replace("`", "").split("\\.", 2);
            assertThat(link.target()).as("%s", link).hasFileName(name[0] + ".java");
            if (name.length == 2) {
                assertThat(Files.readString(link.target())).as("%s", link).contains(" " + name[1] + "(");
            }
        });
    }

    private static void collect(Path folder) throws IOException {
        try (Stream<Path> children = Files.list(folder)) {
            for (Path child : children.toList()) {
                if (Files.isRegularFile(child)) {
                    files.add(child);
                } else if (Files.isDirectory(child)
                        && !NOT_SOURCE.contains(child.getFileName().toString())) {
                    collect(child);
                }
            }
        }
    }

    private static Stream<Path> pages() {
        return files.stream().filter(file -> file.toString().endsWith(".md"));
    }

    private static List<Link> links() throws IOException {
        List<Link> links = new ArrayList<>();
        for (Path page : pages().toList()) {
            LINK.matcher(prose(page)).results().forEach(match -> {
                Path target = match.group(2).isEmpty() ? page : page.resolveSibling(match.group(2));
                links.add(new Link(page, match.group(1), target.normalize(), group(match, 3)));
            });
        }
        return links;
    }

    private static List<Link> broken(List<Link> links) throws IOException {
        List<Link> broken = new ArrayList<>();
        for (Link link : links) {
            if (!Files.exists(link.target())
                    || (!link.anchor().isEmpty() && !anchors(link.target()).contains(link.anchor()))) {
                broken.add(link);
            }
        }
        return broken;
    }

    /** As GitHub makes them from the headings. */
    private static Set<String> anchors(Path page) throws IOException {
        Set<String> anchors = new HashSet<>();
        HEADING.matcher(prose(page))
                .results()
                .forEach(heading -> anchors.add(heading.group(1)
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\p{L}\\p{N} _-]", "")
                        .replace(' ', '-')));
        return anchors;
    }

    private static String prose(Path page) throws IOException {
        return CODE_BLOCK.matcher(Files.readString(page)).replaceAll("");
    }

    private static String group(MatchResult match, int number) {
        return match.group(number) == null ? "" : match.group(number);
    }
}
