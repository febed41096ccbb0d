package tomlrs

import java.io.File
import kotlin.test.assertEquals

/** The output of a program that must succeed. */
internal fun outputOf(vararg command: String): String {
    val process = ProcessBuilder(*command).redirectErrorStream(true).start()
    val output = String(process.inputStream.readAllBytes())
    assertEquals(0, process.waitFor(), output)
    return output.trim()
}

/** What [Probe] prints on this test's engine, with any complaint of `-Xcheck:jni`. [shell] is run first. */
internal fun probe(
    task: String,
    vararg options: String,
    shell: String = "",
    launcher: String = "",
    arguments: List<String> = emptyList(),
): String = outputOf(
    "sh",
    "-c",
    "$shell exec $launcher \"$@\"",
    "sh",
    "${System.getProperty("java.home")}/bin/java",
    "-Xcheck:jni",
    "--enable-native-access=ALL-UNNAMED",
    "-XX:TieredStopAtLevel=1",
    "-XX:+UseSerialGC",
    "-XX:-UsePerfData",
    "-Dtomlrs.engine=${System.getProperty("tomlrs.engine", "")}",
    // Cargo puts its own folder on the library path of what it runs.
    "-Djava.library.path=/nowhere",
    "-cp",
    System.getProperty("java.class.path"),
    *options,
    "tomlrs.Probe",
    task,
    *arguments.toTypedArray(),
)

internal fun copyLibraryTo(folder: File): File = File(folder, System.mapLibraryName("tomlrs_jvm")).apply {
    writeBytes(Native::class.java.getResource("${currentPlatform()}/$name")!!.readBytes())
}
