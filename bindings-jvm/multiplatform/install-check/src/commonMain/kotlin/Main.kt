import tomlrs.Document
import tomlrs.platform.IOException
import tomlrs.platform.NoSuchFileException

fun main() {
    example()
    try {
        Document.load("missing.toml")
    } catch (_: NoSuchFileException) {
        println("The file is missing.")
    } catch (error: IOException) {
        println(error.message)
    }
}
