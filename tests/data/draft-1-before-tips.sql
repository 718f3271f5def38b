PRAGMA user_version = 1;
BEGIN TRANSACTION;
CREATE TABLE parts (name TEXT PRIMARY KEY, value);
INSERT INTO "parts" VALUES('0','{"name": "One", "note": "", "solution": null, "par": 4, "proof": "", "hide_verdict": false, "guide": false, "rings": false, "par_turns": null, "pushes_only": true, "expect": "", "origin": 0, "start": "A\t.\t.\nB\tC\tD", "goal": "B\t.\t.\nC\tA\tD", "painted": null}');
INSERT INTO "parts" VALUES('original',X'5B5B6C6576656C5D5D0A6E616D65203D20224F6E65220A7374617274203D2022412E2E5C6E424344220A676F616C203D2022422E2E5C6E434144220A746970203D20224C6F6F6B206C6566742E220A706172203D20340A5B5B6C6576656C5D5D0A6E616D65203D202254776F220A7374617274203D2022412E2E5C6E424344220A676F616C203D2022432E2E5C6E414244220A72696E6773203D20747275650A706172203D20330A');
INSERT INTO "parts" VALUES('1','{"name": "Two", "note": "", "solution": null, "par": 3, "proof": "", "hide_verdict": false, "guide": false, "rings": true, "par_turns": 1, "pushes_only": false, "expect": "", "origin": 1, "start": "A\t.\t.\nB\tC\tD", "goal": "C\t.\t.\nA\tB\tD", "painted": null}');
INSERT INTO "parts" VALUES('head','{"path": "mine.toml", "seen": "672124cdc7858f3d3257a4287107e2aedfe85caec3482f410d46ff319b23233d", "copy_of": "", "order": ["0", "1"], "title": "mine", "author": "", "description": "", "colors": {}}');
COMMIT;
