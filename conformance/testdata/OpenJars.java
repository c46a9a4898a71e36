import java.io.File;
import java.io.InputStream;
import java.util.Collections;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;

/** Reads every entry of each JAR that is named, and prints a line for it: "ok", or what went wrong. */
class OpenJars {
    public static void main(String[] paths) {
        for (String path : paths) {
            try (JarFile jar = new JarFile(new File(path), false)) {
                for (JarEntry entry : Collections.list(jar.entries())) {
                    try (InputStream content = jar.getInputStream(entry)) {
                        content.readAllBytes();
                    }
                }
                System.out.println("ok");
            } catch (Exception e) {
                System.out.println(e.toString().replaceAll("\\p{Cntrl}", " "));
            }
        }
    }
}
