"""Canvas names a time zone as IANA does, or as Ruby on Rails does."""

from zoneinfo import available_timezones

from app.rules.problems import Report
from app.rules.times import check_time_zone

# Rails's other names are each the city in an IANA name.
_RAILS_NAMES = {
    "Africa/Algiers": ["West Central Africa"],
    "Africa/Johannesburg": ["Pretoria"],
    "America/Argentina/Buenos_Aires": ["Buenos Aires"],
    "America/Chicago": ["Central Time (US & Canada)"],
    "America/Denver": ["Mountain Time (US & Canada)"],
    "America/Guatemala": ["Central America"],
    "America/Guyana": ["Georgetown"],
    "America/Halifax": ["Atlantic Time (Canada)"],
    "America/Indiana/Indianapolis": ["Indiana (East)"],
    "America/Juneau": ["Alaska"],
    "America/Lima": ["Quito"],
    "America/Los_Angeles": ["Pacific Time (US & Canada)"],
    "America/Mexico_City": ["Guadalajara"],
    "America/New_York": ["Eastern Time (US & Canada)"],
    "America/Nuuk": ["Greenland"],
    "America/Phoenix": ["Arizona"],
    "America/Regina": ["Saskatchewan"],
    "America/Sao_Paulo": ["Brasilia"],
    "America/St_Johns": ["Newfoundland"],
    "Asia/Almaty": ["Astana"],
    "Asia/Bangkok": ["Hanoi"],
    "Asia/Colombo": ["Sri Jayawardenepura"],
    "Asia/Karachi": ["Islamabad"],
    "Asia/Kolkata": ["Chennai", "Mumbai", "New Delhi"],
    "Asia/Muscat": ["Abu Dhabi"],
    "Asia/Shanghai": ["Beijing", "Chongqing"],
    "Asia/Tokyo": ["Osaka", "Sapporo"],
    "Asia/Yangon": ["Rangoon"],
    "Asia/Yekaterinburg": ["Ekaterinburg"],
    "Atlantic/Cape_Verde": ["Cape Verde Is."],
    "Atlantic/South_Georgia": ["Mid-Atlantic"],
    "Australia/Sydney": ["Canberra"],
    "Etc/GMT+12": ["International Date Line West"],
    "Europe/Istanbul": ["Istanbul"],
    "Europe/London": ["Edinburgh"],
    "Europe/Moscow": ["St. Petersburg"],
    "Europe/Zurich": ["Bern"],
    "Pacific/Apia": ["Samoa"],
    "Pacific/Auckland": ["Wellington"],
    "Pacific/Chatham": ["Chatham Is."],
    "Pacific/Fakaofo": ["Tokelau Is."],
    "Pacific/Guadalcanal": ["Solomon Is."],
    "Pacific/Honolulu": ["Hawaii"],
    "Pacific/Majuro": ["Marshall Is."],
    "Pacific/Midway": ["Midway Island"],
    "Pacific/Noumea": ["New Caledonia"],
    "Pacific/Pago_Pago": ["American Samoa"],
    "Pacific/Tongatapu": ["Nuku'alofa"],
}


def iana_name(name: str) -> str | None:
    check_time_zone(name, report := Report())
    if not report.errors:
        return name
    if listed := next((zone for zone, names in _RAILS_NAMES.items() if name in names), None):
        return listed
    city = f"/{name.replace(' ', '_')}"
    return min((zone for zone in available_timezones() if zone.endswith(city)), default=None)
