package dev.ohmic.cli.promises;

import static java.lang.reflect.Modifier.isAbstract;
import static java.lang.reflect.Modifier.isFinal;
import static java.lang.reflect.Modifier.isProtected;
import static java.lang.reflect.Modifier.isPublic;

import dev.ohmic.testing.Prerequisites;
import java.io.File;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A signature is compared whole, with its generics and exceptions, which holds both source and class files to it. */
class JavaPromiseTest {
    private static final List<String> MODULES =
            List.of("dsp", "analysis", "calibration", "formats", "instrument", "station");

    private final Map<String, Set<String>> today = new TreeMap<>();

    @Test
    void everyReleasedTypeAndMemberRemains() throws Exception {
        for (String module : MODULES) {
            Path sources = Prerequisites.project(module + "/src/main/java");
            try (Stream<Path> files = Files.walk(sources)) {
                for (Path file : files.toList()) {
                    String name = sources.relativize(file).toString().replace(File.separatorChar, '.');
                    if (name.matches("[\\w.]+\\.java") && !name.contains(".internal.")) {
                        String type = name.substring(0, name.lastIndexOf('.'));
                        describe(module, Class.forName(type, false, getClass().getClassLoader()));
                    }
                }
            }
        }
        new Promised("java.txt").assertKeptBy(today);
    }

    private void describe(String module, Class<?> type) {
        if (!visible(type.getModifiers())) {
            return;
        }
        Stream.of(type.getDeclaredClasses()).forEach(nested -> describe(module, nested));
        Set<String> facts = new TreeSet<>(Set.of("in " + module, type.isInterface() ? "interface" : "class"));
        boolean constructed = Stream.of(type.getDeclaredConstructors()).anyMatch(it -> visible(it.getModifiers()));
        boolean open = !isFinal(type.getModifiers()) && !type.isSealed() && (type.isInterface() || constructed);
        if (open) {
            facts.add("open");
        }
        if (constructed && !isAbstract(type.getModifiers())) {
            facts.add("concrete");
        }
        if (type.getTypeParameters().length > 0) {
            facts.add(type.toGenericString().replaceFirst("[^<]*", ""));
        }
        // Swapping two components of one type would leave every signature as it was.
        for (int place = 0; type.isRecord() && place < type.getRecordComponents().length; place++) {
            facts.add("#" + place + " " + type.getRecordComponents()[place].getName());
        }
        parents(type).forEach(parent -> facts.add("is " + parent.getTypeName()));
        members(type).forEach(member -> {
            String signature = signature(member);
            facts.add(signature);
            if (member instanceof Field && !isFinal(member.getModifiers())) {
                facts.add("assignable " + member.getName());
            }
            if (open && member instanceof Method && isAbstract(member.getModifiers())) {
                facts.add(Promised.DUTY + "implement " + signature);
            } else if (open && member instanceof Method && isFinal(member.getModifiers())) {
                facts.add(Promised.DUTY + "do not override " + signature);
            }
        });
        today.put(
                type.getName(),
                facts.stream()
                        .filter(fact -> fact.startsWith(Promised.DUTY) || !fact.contains(".internal."))
                        .map(fact -> fact.replace(type.getPackageName() + ".", "")
                                .replaceAll("java\\.(lang|util)\\.|dev\\.ohmic\\.", ""))
                        .collect(Collectors.toSet()));
    }

    private static Stream<Type> parents(Class<?> type) {
        return Stream.concat(Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
                .flatMap(parent -> {
                    Class<?> raw = (Class<?>) (parent instanceof ParameterizedType it ? it.getRawType() : parent);
                    return Stream.concat(
                            Stream.of(parent).filter(it -> visible(raw.getModifiers()) && raw != Object.class),
                            // What the JDK's other types extend varies with its version.
                            own(raw) || Throwable.class.isAssignableFrom(raw) ? parents(raw) : Stream.empty());
                });
    }

    /** With the inherited ones, so that a member may move to a parent. */
    private static Stream<Member> members(Class<?> type) {
        Stream<Member> guarded = Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
                .flatMap(each -> Stream.<Member[]>of(each.getDeclaredMethods(), each.getDeclaredFields()))
                .flatMap(Stream::of)
                .filter(member -> isProtected(member.getModifiers()));
        return Stream.concat(
                        guarded,
                        Stream.<Member[]>of(type.getDeclaredConstructors(), type.getMethods(), type.getFields())
                                .flatMap(Stream::of))
                .filter(member -> visible(member.getModifiers()) && !member.isSynthetic())
                .filter(member -> own(member.getDeclaringClass()) || isAbstract(member.getModifiers()))
                .filter(member ->
                        !signature(member).matches(".* (toString\\(|hashCode\\(|equals\\(java.lang.Object)\\)"));
    }

    private static String signature(Member member) {
        String whole = member instanceof Executable it ? it.toGenericString() : ((Field) member).toGenericString();
        String owner = member.getDeclaringClass().getName();
        return whole.replace(owner + "(", "new(")
                .replace(owner + "." + member.getName(), member.getName())
                .replaceAll("\\b(public|final|abstract|default|synchronized|volatile|transient) ", "");
    }

    private static boolean own(Class<?> type) {
        return type.getName().startsWith("dev.ohmic.");
    }

    private static boolean visible(int modifiers) {
        return isPublic(modifiers) || isProtected(modifiers);
    }
}
