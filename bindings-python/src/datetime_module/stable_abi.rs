//! Access through the classes and their attributes, since the stable ABI has no API for dates.

use pyo3::prelude::*;
use pyo3::types::{PyString, PyType};
use tomlrs::{Date, Time};

use super::Fields;

type Object<'py> = Bound<'py, PyAny>;
type Names<const N: usize> = [Py<PyString>; N];

pub struct DatetimeModule {
    pub utc: Py<PyAny>,
    /// The name of the method.
    pub utcoffset: Py<PyString>,
    date: Py<PyType>,
    time: Py<PyType>,
    datetime: Py<PyType>,
    timedelta: Py<PyType>,
    timezone: Py<PyType>,
    date_names: Names<3>,
    time_names: Names<5>,
    duration_names: Names<3>,
}

impl DatetimeModule {
    /// A subclass may compute its attributes.
    pub const READING_RUNS_PYTHON: bool = true;

    pub(super) fn new(module: &Object<'_>) -> PyResult<Self> {
        let intern = |name| PyString::intern(module.py(), name).unbind();
        Ok(Self {
            utc: module.getattr("timezone")?.getattr("utc")?.unbind(),
            utcoffset: intern("utcoffset"),
            date: class(module, "date")?,
            time: class(module, "time")?,
            datetime: class(module, "datetime")?,
            timedelta: class(module, "timedelta")?,
            timezone: class(module, "timezone")?,
            date_names: ["year", "month", "day"].map(intern),
            time_names: ["hour", "minute", "second", "microsecond", "tzinfo"].map(intern),
            duration_names: ["days", "seconds", "microseconds"].map(intern),
        })
    }

    pub fn date<'py>(&self, py: Python<'py>, date: Date) -> PyResult<Object<'py>> {
        self.date.bind(py).call1((date.year, date.month, date.day))
    }

    pub fn time<'py>(&self, py: Python<'py>, time: Time) -> PyResult<Object<'py>> {
        self.time.bind(py).call1((time.hour, time.minute, time.second, time.nanosecond / 1000))
    }

    pub fn datetime<'py>(
        &self,
        py: Python<'py>,
        Date { year, month, day }: Date,
        Time { hour, minute, second, nanosecond }: Time,
        zone: Option<&Object<'py>>,
    ) -> PyResult<Object<'py>> {
        let fields = (year, month, day, hour, minute, second, nanosecond / 1000, zone);
        self.datetime.bind(py).call1(fields)
    }

    pub fn timezone<'py>(&self, py: Python<'py>, minutes: i16) -> PyResult<Object<'py>> {
        let offset = self.timedelta.bind(py).call1((0, i32::from(minutes) * 60))?;
        self.timezone.bind(py).call1((offset,))
    }

    /// Nothing for an object of another class.
    pub fn fields<'py>(&self, object: &Object<'py>) -> PyResult<Option<Fields<'py>>> {
        let is = |class: &Py<PyType>| object.get_type().is_subclass(class.bind(object.py()));
        let mut fields = Fields { date: None, time: None, zone: None };
        if is(&self.date)? {
            let [year, month, day] = &self.date_names;
            fields.date = Some(Date {
                year: object.getattr(year)?.extract()?,
                month: object.getattr(month)?.extract()?,
                day: object.getattr(day)?.extract()?,
            });
        }
        if is(&self.datetime)? || is(&self.time)? {
            let [hour, minute, second, microsecond, tzinfo] = &self.time_names;
            fields.time = Some(Time {
                hour: object.getattr(hour)?.extract()?,
                minute: object.getattr(minute)?.extract()?,
                second: object.getattr(second)?.extract()?,
                nanosecond: object.getattr(microsecond)?.extract::<u32>()?.saturating_mul(1000),
            });
            fields.zone = Some(object.getattr(tzinfo)?).filter(|zone| !zone.is_none());
        }
        Ok((fields.date.is_some() || fields.time.is_some()).then_some(fields))
    }

    /// The days, seconds and microseconds of a `timedelta`.
    pub fn duration(&self, object: &Object<'_>) -> PyResult<[i32; 3]> {
        let read = |index: usize| object.getattr(&self.duration_names[index])?.extract();
        Ok([read(0)?, read(1)?, read(2)?])
    }
}

/// A test that freezes the clock puts subclasses into the module, and we keep what we find for good.
fn class(module: &Object<'_>, name: &str) -> PyResult<Py<PyType>> {
    let found = module.getattr(name)?.cast_into::<PyType>()?;
    for base in found.mro().iter().rev() {
        let base = base.cast_into::<PyType>()?;
        if base.name()? == name {
            return Ok(base.unbind());
        }
    }
    Ok(found.unbind())
}
