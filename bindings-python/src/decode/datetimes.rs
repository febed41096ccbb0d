//! TOML's dates and times as those of the `datetime` module, which is imported on first use.

use pyo3::prelude::*;
use pyo3::types::{PyDate, PyDateTime, PyDelta, PyTime, PyTzInfo};
use tomlrs::{Date, Datetime, ErrorKind, Item, Time};

use crate::error::Failure;

pub struct Datetimes<'py> {
    py: Python<'py>,
    /// The offset seen last, in minutes, and its zone: a file tends to keep to one.
    last_zone: Option<(i16, Bound<'py, PyTzInfo>)>,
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
        let py = self.py;
        let refuse = |message: &str| Err(item.error(ErrorKind::OutOfRange, message).into());
        let Time { hour, minute, second, nanosecond } =
            datetime.time().unwrap_or(Time { hour: 0, minute: 0, second: 0, nanosecond: 0 });
        let microsecond = nanosecond / 1000;
        if second == 60 {
            return refuse("Python's datetime module cannot hold a leap second");
        }
        let Some(Date { year, month, day }) = datetime.date() else {
            return Ok(PyTime::new(py, hour, minute, second, microsecond, None)?.into_any());
        };
        if year == 0 {
            return refuse("Python's datetime module cannot hold the year 0");
        }
        let year = year.into();
        if datetime.time().is_none() {
            return Ok(PyDate::new(py, year, month, day)?.into_any());
        }
        let zone = datetime.offset().map(|offset| self.zone(offset.minutes())).transpose()?;
        Ok(PyDateTime::new(py, year, month, day, hour, minute, second, microsecond, zone)?
            .into_any())
    }

    fn zone(&mut self, minutes: i16) -> PyResult<&Bound<'py, PyTzInfo>> {
        let zone = match self.last_zone.take() {
            Some((last, zone)) if last == minutes => zone,
            _ => {
                let offset = PyDelta::new(self.py, 0, i32::from(minutes) * 60, 0, true)?;
                PyTzInfo::fixed_offset(self.py, offset)?
            }
        };
        Ok(&self.last_zone.insert((minutes, zone)).1)
    }
}
