//! The `datetime` module's values as TOML's dates and times.

use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{
    PyDate, PyDateAccess, PyDateTime, PyDelta, PyDeltaAccess, PyTime, PyTimeAccess, PyTzInfo,
    PyTzInfoAccess,
};
use tomlrs::{Date, Datetime, Offset, Time};
use tomlrs::{ErrorKind, host::Builder};

use crate::error::Failure;

/// Whether asking `object` for its offset may run Python code, as any zone but `timezone` may.
pub fn has_foreign_zone(object: &Bound<'_, PyAny>) -> PyResult<bool> {
    let Some(zone) = object.cast::<PyDateTime>().ok().and_then(|moment| moment.get_tzinfo()) else {
        return Ok(false);
    };
    Ok(zone.get_type_ptr() != PyTzInfo::utc(object.py())?.get_type_ptr())
}

/// The TOML value of a `datetime`, `date` or `time`; nothing for any other object.
pub fn to_datetime(
    object: &Bound<'_, PyAny>,
    builder: &Builder,
) -> Result<Option<Datetime>, Failure> {
    let (date, time, offset) = if let Ok(moment) = object.cast::<PyDateTime>() {
        (Some(date_of(moment)), Some(time_of(moment)), offset_of(moment, builder)?)
    } else if let Ok(date) = object.cast::<PyDate>() {
        (Some(date_of(date)), None, None)
    } else if let Ok(time) = object.cast::<PyTime>() {
        if time.get_tzinfo().is_some() {
            let error =
                builder.error(ErrorKind::UnsupportedValue, "TOML has no time with an offset");
            return Err(error.with_hint("leave out the tzinfo, or use a datetime").into());
        }
        (None, Some(time_of(time)), None)
    } else {
        return Ok(None);
    };
    Ok(Some(Datetime::new(date, time, offset).map_err(|error| error.with_path(builder.path()))?))
}

fn date_of(date: &impl PyDateAccess) -> Date {
    Date { year: date.get_year() as u16, month: date.get_month(), day: date.get_day() }
}

fn time_of(time: &impl PyTimeAccess) -> Time {
    let nanosecond = time.get_microsecond() * 1000;
    Time { hour: time.get_hour(), minute: time.get_minute(), second: time.get_second(), nanosecond }
}

fn offset_of(moment: &Bound<'_, PyDateTime>, builder: &Builder) -> Result<Option<Offset>, Failure> {
    let py = moment.py();
    let Some(zone) = moment.get_tzinfo() else { return Ok(None) };
    if zone.is(&*PyTzInfo::utc(py)?) {
        return Ok(Some(Offset::Z));
    }
    let offset = zone.call_method1(intern!(py, "utcoffset"), (moment,))?;
    if offset.is_none() {
        return Ok(None);
    }
    let offset = offset.cast::<PyDelta>().map_err(PyErr::from)?;
    let seconds = i64::from(offset.get_days()) * 86_400 + i64::from(offset.get_seconds());
    match i16::try_from(seconds / 60) {
        Ok(minutes) if seconds % 60 == 0 && offset.get_microseconds() == 0 => {
            Ok(Some(if minutes == 0 { Offset::Z } else { Offset::Minutes(minutes) }))
        }
        _ => {
            let message = "a TOML offset is a whole number of minutes, less than a day";
            Err(builder.error(ErrorKind::OutOfRange, message).into())
        }
    }
}
