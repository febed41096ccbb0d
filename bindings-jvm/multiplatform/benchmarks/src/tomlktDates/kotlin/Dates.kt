package net.peanuuutz.tomlkt

import kotlinx.datetime.LocalDate
import kotlinx.datetime.LocalDateTime
import kotlinx.datetime.LocalTime
import kotlin.time.Instant

// What tomlkt's common sources expect of a platform.

actual typealias NativeLocalDateTime = LocalDateTime

actual fun NativeLocalDateTime(text: String): NativeLocalDateTime = LocalDateTime.parse(text)

actual typealias NativeOffsetDateTime = Instant

actual fun NativeOffsetDateTime(text: String): NativeOffsetDateTime = Instant.parse(text)

actual typealias NativeLocalDate = LocalDate

actual fun NativeLocalDate(text: String): NativeLocalDate = LocalDate.parse(text)

actual typealias NativeLocalTime = LocalTime

actual fun NativeLocalTime(text: String): NativeLocalTime = LocalTime.parse(text)
