// A user's project. xtask adds the lines and the program of docs/multiplatform.md.
plugins {
    kotlin("multiplatform") version "2.2.21"
    kotlin("plugin.serialization") version "2.2.21"
}

kotlin {
    jvm()
    js {
        nodejs()
        binaries.executable()
    }
    @OptIn(org.jetbrains.kotlin.gradle.ExperimentalWasmDsl::class)
    wasmJs {
        nodejs()
        binaries.executable()
    }
    linuxX64 { binaries.executable() }
    linuxArm64()
    mingwX64()
    macosX64()
    macosArm64()
    iosArm64()
    iosX64()
    iosSimulatorArm64()

    // It bundles the program for a browser.
    sourceSets.jsMain.dependencies { implementation(devNpm("esbuild", "0.28.2")) }
}
