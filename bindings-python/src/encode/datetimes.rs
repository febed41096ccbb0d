//! The `datetime` module's values as TOML's dates and times.

use pyo3::prelude::*;
use tomlrs::{Datetime, Error, ErrorKind, Offset, Path};

use crate::calls::call;
use crate::datetime_module::{DatetimeModule, Fields};
use crate::error::Failure;

type Object<'py> = Bound<'py, PyAny>;

/// Whether asking for the offset may run Python code, as it may with any zone but a `timezone`.
pub fn has_foreign_zone(module: &DatetimeModule, fields: &Fields<'_>) -> bool {
    let is_foreign =
        |zone: &Object<'_>| zone.get_type_ptr() != module.utc.bind(zone.py()).get_type_ptr();
    fields.zone.as_ref().is_some_and(is_foreign)
}

/// The TOML value of `object`, whose fields are given. `path` is for errors.
pub fn to_datetime<'py>(
    module: &DatetimeModule,
    object: &Object<'py>,
    Fields { date, time, zone }: Fields<'py>,
    path: &dyn Fn() -> Path,
) -> Result<Datetime, Failure> {
    let offset = match zone {
        Some(_) if date.is_none() => {
            let error = Error::new(ErrorKind::UnsupportedValue, "TOML has no time with an offset")
                .with_path(path());
            return Err(error.with_hint("leave out the tzinfo, or use a datetime").into());
        }
        Some(zone) if zone.is(&module.utc) => Some(Offset::Z),
        Some(zone) => offset_of(module, &zone, object, path)?,
        None => None,
    };
    Ok(Datetime::new(date, time, offset).map_err(|error| error.with_path(path()))?)
}

fn offset_of<'py>(
    module: &DatetimeModule,
    zone: &Object<'py>,
    moment: &Object<'py>,
    path: &dyn Fn() -> Path,
) -> Result<Option<Offset>, Failure> {
    let offset = call(&zone.getattr(module.utcoffset.bind(zone.py()))?, [moment])?;
    if offset.is_none() {
        return Ok(None);
    }
    let [days, seconds, microseconds] = module.duration(&offset)?;
    let seconds = i64::from(days) * 86_400 + i64::from(seconds);
    match i16::try_from(seconds / 60) {
        Ok(minutes) if seconds % 60 == 0 && microseconds == 0 => {
            Ok(Some(if minutes == 0 { Offset::Z } else { Offset::Minutes(minutes) }))
        }
        _ => {
            let message = "a TOML offset is a whole number of minutes, less than a day";
            Err(Error::new(ErrorKind::OutOfRange, message).with_path(path()).into())
        }
    }
}
