//! Access through the module's C API, which runs no Python code.

use pyo3::prelude::*;
use pyo3::types::{
    PyDate, PyDateAccess, PyDateTime, PyDelta, PyDeltaAccess, PyString, PyTime, PyTimeAccess,
    PyTzInfo, PyTzInfoAccess,
};
use tomlrs::{Date, Time};

use super::Fields;

type Object<'py> = Bound<'py, PyAny>;

pub struct DatetimeModule {
    pub utc: Py<PyAny>,
    /// The name of the method.
    pub utcoffset: Py<PyString>,
}

impl DatetimeModule {
    pub const READING_RUNS_PYTHON: bool = false;

    pub(super) fn new(module: &Object<'_>) -> PyResult<Self> {
        // This loads the C API, or fails.
        let utc = PyTzInfo::utc(module.py())?.to_owned().into_any().unbind();
        Ok(Self { utc, utcoffset: PyString::intern(module.py(), "utcoffset").unbind() })
    }

    pub fn date<'py>(&self, py: Python<'py>, date: Date) -> PyResult<Object<'py>> {
        Ok(PyDate::new(py, date.year.into(), date.month, date.day)?.into_any())
    }

    pub fn time<'py>(&self, py: Python<'py>, time: Time) -> PyResult<Object<'py>> {
        let Time { hour, minute, second, nanosecond } = time;
        Ok(PyTime::new(py, hour, minute, second, nanosecond / 1000, None)?.into_any())
    }

    pub fn datetime<'py>(
        &self,
        py: Python<'py>,
        Date { year, month, day }: Date,
        Time { hour, minute, second, nanosecond }: Time,
        zone: Option<&Object<'py>>,
    ) -> PyResult<Object<'py>> {
        let (year, microsecond) = (year.into(), nanosecond / 1000);
        let zone = zone.map(Bound::cast).transpose()?;
        Ok(PyDateTime::new(py, year, month, day, hour, minute, second, microsecond, zone)?
            .into_any())
    }

    pub fn timezone<'py>(&self, py: Python<'py>, minutes: i16) -> PyResult<Object<'py>> {
        let offset = PyDelta::new(py, 0, i32::from(minutes) * 60, 0, true)?;
        Ok(PyTzInfo::fixed_offset(py, offset)?.into_any())
    }

    /// Nothing for an object of another class.
    pub fn fields<'py>(&self, object: &Object<'py>) -> PyResult<Option<Fields<'py>>> {
        let (date, time, zone) = if let Ok(moment) = object.cast::<PyDateTime>() {
            (Some(date_of(moment)), Some(time_of(moment)), moment.get_tzinfo())
        } else if let Ok(date) = object.cast::<PyDate>() {
            (Some(date_of(date)), None, None)
        } else if let Ok(time) = object.cast::<PyTime>() {
            (None, Some(time_of(time)), time.get_tzinfo())
        } else {
            return Ok(None);
        };
        Ok(Some(Fields { date, time, zone: zone.map(Bound::into_any) }))
    }

    /// The days, seconds and microseconds of a `timedelta`.
    pub fn duration(&self, object: &Object<'_>) -> PyResult<[i32; 3]> {
        let delta = object.cast::<PyDelta>()?;
        Ok([delta.get_days(), delta.get_seconds(), delta.get_microseconds()])
    }
}

fn date_of(date: &impl PyDateAccess) -> Date {
    Date { year: date.get_year() as u16, month: date.get_month(), day: date.get_day() }
}

fn time_of(time: &impl PyTimeAccess) -> Time {
    let nanosecond = time.get_microsecond() * 1000;
    Time { hour: time.get_hour(), minute: time.get_minute(), second: time.get_second(), nanosecond }
}
