"""A small feed: stations A, B, C and D, due north of each other at 0, 1, 2 and 4 units."""

import zipfile

FILES = {
    "agency.txt": "agency_name,agency_timezone\nBoats,Europe/Berlin",
    "routes.txt": "route_id,route_short_name,route_long_name\nr,1,River\nx,2,Branch",
    "stops.txt": """stop_id,stop_name,stop_lat,stop_lon,parent_station
A,A,50.00,8
B,B,50.01,8
C,C,50.02,8
C2,C platform 2,50.0201,8,C
D,D,50.04,8
X,X,50.01,8.03""",
    "calendar.txt": """service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,\
start_date,end_date
week,1,1,1,1,1,0,0,20250101,20251231""",
    "calendar_dates.txt": "service_id,date,exception_type\nweek,20250609,2\nweek,20250329,1",
    "trips.txt": "route_id,service_id,trip_id\nr,week,local\nr,week,express\nr,week,owl",
    "stop_times.txt": """trip_id,arrival_time,departure_time,stop_id,stop_sequence
local,7:25:00,7:30:00,D,10
local,6:55:00,7:00:00,A,1
local,,,B,2
local,7:10:00,7:15:00,C,3
express,07:10:00,07:10:00,D,1
express,07:20:00,07:20:00,C2,2
express,07:30:00,07:30:00,A,3
owl,23:50:00,23:50:00,A,1
owl,24:10:00,24:10:00,D,2""",
}
OPTIONS = {"date": "2025-06-03", "start": "07:00", "end": "07:30", "length": 40}
OPTIONS |= {"patrols": 1, "speed": 3, "radius": 1}


def write_feed(path, files=FILES, folder="", encoding="utf-8"):
    with zipfile.ZipFile(path, "w") as archive:
        for name, text in files.items():
            archive.writestr(folder + name, text.encode(encoding))
    return path


def drawn_feed(path, stops, trips):
    """`stops` are metres (east, north) by name. A trip is its first minute after 7:00 and its
    stops, five minutes apart; a dot among them is five minutes more."""
    lines = {
        "stops.txt": ["stop_id,stop_name,stop_lat,stop_lon"],
        "trips.txt": ["route_id,service_id,trip_id"],
        "stop_times.txt": ["trip_id,arrival_time,departure_time,stop_id,stop_sequence"],
    }
    for name, (east, north) in stops.items():
        lines["stops.txt"].append(f"{name},{name},{north / 111_195},{8 + east / 111_195}")
    for trip, (start, calls) in enumerate(trips):
        lines["trips.txt"].append(f"r,week,{trip}")
        for n, stop in enumerate(calls):
            hour, minute = divmod(420 + start + 5 * n, 60)
            lines["stop_times.txt"] += [f"{trip},{hour}:{minute:02}:00,,{stop},{n}"] * (stop != ".")
    return write_feed(path, FILES | {name: "\n".join(text) for name, text in lines.items()})
