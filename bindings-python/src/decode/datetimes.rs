//! TOML's dates and times as those of the `datetime` module.

use pyo3::prelude::*;
use tomlrs::{Date, Datetime, ErrorKind, Item, Time};

use crate::datetime_module::DatetimeModule;
use crate::error::Failure;

pub struct Datetimes<'py> {
    py: Python<'py>,
    /// The offset seen last, in minutes, and its zone: a file tends to keep to one.
    last_zone: Option<(i16, Bound<'py, PyAny>)>,
}

impl<'py> Datetimes<'py> {
    pub fn new(py: Python<'py>) -> Self {
        Self { py, last_zone: None }
    }

    #[inline(never)]
    pub fn convert(
        &mut self,
        datetime: Datetime,
        item: Item<'_>,
    ) -> Result<Bound<'py, PyAny>, Failure> {
        let (py, module) = (self.py, DatetimeModule::import(self.py)?);
        let refuse = |message: &str| Err(item.error(ErrorKind::OutOfRange, message).into());
        match (datetime.date(), datetime.time()) {
            (_, Some(Time { second: 60, .. })) => {
                refuse("Python's datetime module cannot hold a leap second")
            }
            (Some(Date { year: 0, .. }), _) => {
                refuse("Python's datetime module cannot hold the year 0")
            }
            (Some(date), Some(time)) => {
                let zone = datetime.offset().map(|offset| self.zone(module, offset.minutes()));
                Ok(module.datetime(py, date, time, zone.transpose()?)?)
            }
            (Some(date), None) => Ok(module.date(py, date)?),
            (None, Some(time)) => Ok(module.time(py, time)?),
            (None, None) => unreachable!("a Datetime has a date or a time"),
        }
    }

    fn zone(&mut self, module: &DatetimeModule, minutes: i16) -> PyResult<&Bound<'py, PyAny>> {
        let zone = match self.last_zone.take() {
            Some((last, zone)) if last == minutes => zone,
            _ => module.timezone(self.py, minutes)?,
        };
        Ok(&self.last_zone.insert((minutes, zone)).1)
    }
}
