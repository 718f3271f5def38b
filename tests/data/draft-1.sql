PRAGMA user_version = 1;
BEGIN TRANSACTION;
CREATE TABLE parts (name TEXT PRIMARY KEY, value);
INSERT INTO "parts" VALUES('original',X'23206D696E650A5B5B6C6576656C5D5D0A7374617274203D2027412E42270A676F616C203D20274142270A0A5B5B6C6576656C5D5D0A7374617274203D2027232E23270A626F78203D2027327831270A');
INSERT INTO "parts" VALUES('0','{"name": "Level 2", "note": "", "solution": null, "par": null, "proof": "", "hide_verdict": false, "guide": false, "rings": false, "origin": 1, "start": "#\t.\t#\n.\t10\t.", "goal": [2, 1], "painted": ["#\t.\t#\n.\t10\t.", "#\t#"]}');
INSERT INTO "parts" VALUES('2','{"name": "Level 3", "note": "", "solution": null, "par": null, "proof": "", "hide_verdict": false, "guide": false, "rings": false, "origin": null, "start": "Y\t.\t.\nB\tB\tR", "goal": "B", "painted": ["Y\t.\t.\nB\tB\tR", "."]}');
INSERT INTO "parts" VALUES('head','{"path": "mine.toml", "seen": "27d2c4582f4bd45ecdc150d8412ac69b0dd291e2c8b8e754e862652439273619", "copy_of": "", "order": [[0, 1], "0", "2"], "title": "Left", "colors": {"A": "#008080"}}');
COMMIT;
