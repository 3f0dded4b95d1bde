//! One point on the reader's grid, forward and back.

use serde::Serialize;
use tm::{Coordinates, Factors, GridPoint, LatLon, Projection, Real, Transform, TransverseMercator};
use tm_crs::{Place, Screen, ShiftSettings, System, Transformation, Usage, Verdict};
use tm_generator::emit::template;
use tm_jobs::{Answer, Flags};
use tm_model::{Refusal, number};

use crate::fault::{Fault, Outcome};
use crate::fields::Fields;
use crate::grid::{Picked, Positions};
use crate::reply::{CommandLine, Reply};

/// Of lengths. As in the command, angles get 5 more, and the convergence and the scale 6.
const DECIMALS: usize = 4;

const RESULT: &str = "<dl>«% for row in rows %»<dt>«row.label»</dt><dd>«row.value»</dd>«% endfor %»</dl>";

#[derive(Serialize)]
struct Shown {
    rows: Vec<Row>,
}

#[derive(Serialize)]
struct Row {
    label: &'static str,
    value: String,
}

/// Zero has no sign.
fn unsigned_zero(decimal: &str) -> &str {
    if decimal.bytes().all(|byte| b"-0.".contains(&byte)) { decimal.trim_start_matches('-') } else { decimal }
}

/// From the reader's positions to the grid's own datum.
struct DatumShift {
    transformation: Transformation,
    transform: Transform,
}

struct Operation {
    grid: Picked,
    positions: Positions,
    projection: TransverseMercator,
    shift: Option<DatumShift>,
}

impl Operation {
    fn new(fields: &Fields) -> Outcome<Self> {
        let (grid, positions) = (Picked::new(fields)?, Positions::new(fields)?);
        let degrees_on = |system: &System| Coordinates::Geographic(Coordinates::from(system).ellipsoid());
        let shift = match positions.source() {
            None => None,
            Some(source) => {
                let (source, target) = (source.parse()?, grid.definition.parse()?);
                let (from, to) = (degrees_on(&source), degrees_on(&target));
                let transformation = Transformation::new(source, target, ShiftSettings::default())?;
                Some(DatumShift {
                    transform: Transform::with_shift_of(&transformation, from, to)?,
                    transformation,
                })
            }
        };
        Ok(Self { projection: TransverseMercator::new((&grid.crs).into())?, grid, positions, shift })
    }

    fn screen(&self, is_reverse: bool) -> Screen {
        match &self.shift {
            Some(shift) => Screen::of_transformation(&shift.transformation, is_reverse),
            None => Screen::of_grid(&self.grid.crs, is_reverse),
        }
    }

    fn shifted(&self, is_reverse: bool, Place { lat, lon }: Place) -> Outcome<LatLon> {
        let Some(DatumShift { transformation, transform }) = &self.shift else {
            return Ok(LatLon { lat, lon });
        };
        let moved: Result<[f64; 2], _> =
            if is_reverse { transform.reverse([lon, lat]) } else { transform.forward([lon, lat]) };
        let explained = |error: tm::Error| {
            let refusal = transformation.atlas().and_then(|atlas| atlas.refusal(Place { lat, lon }));
            refusal.map_or(error.into(), |refusal| Fault::Point(refusal.worded(&Flags)))
        };
        moved.map(|[lon, lat]| LatLon { lat, lon }).map_err(explained)
    }

    /// Refuses a point that a usual slip explains, and gives the notes on any other.
    fn judged(
        &self,
        is_reverse: bool,
        given: tm_crs::Coordinates,
        place: Place,
        locate: impl Fn(tm_crs::Coordinates) -> Option<Place>,
    ) -> Outcome<Vec<String>> {
        let screen = self.screen(is_reverse);
        let mut notes = Vec::from_iter(self.grid.note());
        match screen.judge(given, place, false, locate) {
            Verdict::Usual => {}
            Verdict::Slip(slip) => return Err(Fault::Point(slip.to_string())),
            Verdict::Distant(area) => notes.push(format!("the point is {}", screen.outside(area))),
        }
        if let Some(DatumShift { transformation, .. }) = &self.shift {
            let mut of_the_shift = transformation.notes();
            if let Some(atlas) = transformation.atlas() {
                let mut usage = Usage::default();
                usage.add(atlas.choose(place), 1);
                of_the_shift.extend(usage.notes(atlas));
            }
            // The other notes are about flags that this page has no field for.
            let plain = of_the_shift.into_iter().filter(|note| note.remedy.is_none());
            notes.extend(plain.map(|note| note.fact));
        }
        Ok(notes)
    }

    /// `results` are labelled, and written as the command writes them.
    fn reply(
        &self,
        start: &str,
        input: [f64; 2],
        results: [(&'static str, String); 2],
        factors: Factors,
    ) -> Outcome<Reply> {
        let mut command = CommandLine::new(start);
        self.positions.add_to(&mut command);
        command.flag("crs", &self.grid.definition);
        command.words(&format!("-p {DECIMALS}"));
        command.flag("input-string", format!("{} {}", input[0], input[1]));

        let convergence = format!("{:.*}", DECIMALS + 6, factors.convergence);
        let mut results = Vec::from(results);
        results.push(("Convergence (°)", unsigned_zero(&convergence).to_owned()));
        results.push(("Scale", format!("{:.*}", DECIMALS + 6, factors.scale)));
        let text = Vec::from_iter(results.iter().map(|(_, value)| value.as_str())).join(" ") + "\n";
        let row = |(label, value): &(&'static str, String)| Row {
            label,
            value: unsigned_zero(value).replace('-', "−"),
        };
        let html = template::render(RESULT, &Shown { rows: results.iter().map(row).collect() });
        Ok(Reply {
            html: html.map_err(tm_jobs::Error::from)?,
            ..Reply::new(Answer { text, ..Answer::default() }, command)
        })
    }
}

pub(crate) fn forward(fields: &Fields) -> Outcome<Reply> {
    let operation = Operation::new(fields)?;
    let Some(given) = fields.place("lat", "lon")? else { return Ok(Reply::default()) };
    let place = Place { lat: given.lat.to_f64(), lon: given.lon.to_f64() };
    if place.lon.abs() > 360.0 {
        return Err(Fault::Field { name: "lon", cause: "give degrees from −360 to 360".to_owned() });
    }
    let coordinates = tm_crs::Coordinates { east: place.lon, north: place.lat };
    let notes = operation.judged(false, coordinates, place, |other| Some(other.as_place()))?;
    let (point, factors) = operation.projection.forward_with_factors(operation.shifted(false, place)?)?;

    let [easting, northing] = [point.easting, point.northing].map(|length| format!("{length:.DECIMALS$}"));
    let back =
        [("easting", unsigned_zero(&easting).to_owned()), ("northing", unsigned_zero(&northing).to_owned())];
    let is_turned = operation.grid.crs.grid().south_orientated;
    let [first, second] = if is_turned { ["Westing", "Southing"] } else { ["Easting", "Northing"] };
    let reply = operation.reply(
        "project",
        [place.lat, place.lon],
        [(first, easting), (second, northing)],
        factors,
    )?;
    Ok(Reply { notes, back: back.into(), ..reply })
}

pub(crate) fn reverse(fields: &Fields) -> Outcome<Reply> {
    if fields.text("easting").is_empty() && fields.text("northing").is_empty() {
        return Ok(Reply::default());
    }
    let operation = Operation::new(fields)?;
    let (easting, northing) =
        (number::to_f64(&fields.number("easting")?), number::to_f64(&fields.number("northing")?));
    let (LatLon { lat, lon }, factors) =
        operation.projection.reverse_with_factors(GridPoint { easting, northing })?;
    let locate = |other: tm_crs::Coordinates| {
        let found = operation.projection.reverse(GridPoint { easting: other.east, northing: other.north });
        found.ok().map(|LatLon { lat, lon }| Place { lat, lon })
    };
    let place = Place { lat, lon };
    let notes =
        operation.judged(true, tm_crs::Coordinates { east: easting, north: northing }, place, locate)?;
    let found = operation.shifted(true, place)?;

    let [lat, lon] = [found.lat, found.lon].map(|degrees| format!("{degrees:.*}", DECIMALS + 5));
    let reply = operation.reply(
        "project -r",
        [easting, northing],
        [("Latitude (°)", lat), ("Longitude (°)", lon)],
        factors,
    )?;
    Ok(Reply { notes, ..reply })
}
