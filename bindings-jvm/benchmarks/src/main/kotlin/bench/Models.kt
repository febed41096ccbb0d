package bench

import kotlinx.serialization.Serializable

// Classes for the usual kinds of file. Every library ignores the keys that they lack, dates among them.
// Each property has a default and a setter, so that Jackson needs no module for Kotlin.

@Serializable
data class Titled(var title: String = "")

@Serializable
data class CargoLock(var version: Int = 0, var `package`: List<Crate> = emptyList())

@Serializable
data class Crate(
    var name: String = "",
    var version: String = "",
    var source: String = "",
    var checksum: String = "",
    var dependencies: List<String> = emptyList(),
)

@Serializable
data class UvLock(var version: Int = 0, var `package`: List<Distribution> = emptyList())

@Serializable
data class Distribution(
    var name: String = "",
    var version: String = "",
    var source: Map<String, String> = emptyMap(),
    var dependencies: List<Requirement> = emptyList(),
    var sdist: Download? = null,
    var wheels: List<Download> = emptyList(),
)

@Serializable
data class Requirement(var name: String = "", var marker: String = "")

@Serializable
data class Lock(var version: Int = 0, var `package`: List<Locked> = emptyList())

@Serializable
data class Locked(
    var name: String = "",
    var version: String = "",
    var description: String = "",
    var optional: Boolean = false,
    var groups: List<String> = emptyList(),
    var files: List<Download> = emptyList(),
    var extras: Map<String, List<String>> = emptyMap(),
)

@Serializable
data class Download(var file: String = "", var url: String = "", var hash: String = "", var size: Long = 0)

@Serializable
data class Settings(
    var `package`: Project? = null,
    var project: Project? = null,
    var workspace: Workspace? = null,
    var versions: Map<String, String> = emptyMap(),
    var libraries: Map<String, Artifact> = emptyMap(),
    var plugins: Map<String, Artifact> = emptyMap(),
    var language: List<Language> = emptyList(),
    var grammar: List<Grammar> = emptyList(),
    var reading: List<Reading> = emptyList(),
    var service: Map<String, Service> = emptyMap(),
    var os: OperatingSystem? = null,
)

@Serializable
data class Project(
    var name: String = "",
    var description: String = "",
    var include: List<String> = emptyList(),
    var keywords: List<String> = emptyList(),
    var dependencies: List<String> = emptyList(),
    var urls: Map<String, String> = emptyMap(),
)

@Serializable
data class Workspace(var members: List<String> = emptyList(), var dependencies: Map<String, Dependency> = emptyMap())

@Serializable
data class Dependency(var version: String = "", var path: String = "", var features: List<String> = emptyList())

@Serializable
data class Artifact(var id: String = "", var group: String = "", var name: String = "", var module: String = "")

@Serializable
data class Language(
    var name: String = "",
    var scope: String = "",
    var roots: List<String> = emptyList(),
    var indent: Indent? = null,
)

@Serializable
data class Indent(var unit: String = "")

@Serializable
data class Grammar(var name: String = "", var source: Map<String, String> = emptyMap())

@Serializable
data class Reading(
    var id: Int = 0,
    var ok: Boolean = false,
    var mask: Long = 0,
    var celsius: Double = 0.0,
    var position: Map<String, Double> = emptyMap(),
    var counts: List<Int> = emptyList(),
    var levels: List<Double> = emptyList(),
)

@Serializable
data class Service(
    var port: Int = 0,
    var enabled: Boolean = false,
    var root: String = "",
    var greeting: String = "",
    var mirrors: List<String> = emptyList(),
)

@Serializable
data class OperatingSystem(var symbols: Map<String, String> = emptyMap())
