BEGIN TRANSACTION;
CREATE TABLE access_tokens (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	created_at DATETIME NOT NULL, 
	updated_at DATETIME NOT NULL, 
	digest VARCHAR NOT NULL, 
	user_id INTEGER, 
	is_admin BOOLEAN NOT NULL, 
	read_only BOOLEAN NOT NULL, 
	expires_at DATETIME, 
	revoked_at DATETIME, 
	CONSTRAINT ck_access_tokens_one_owner CHECK (is_admin = (user_id IS NULL)), 
	CONSTRAINT fk_access_tokens_user_id FOREIGN KEY(user_id) REFERENCES users (id) ON DELETE CASCADE, 
	CONSTRAINT uq_access_tokens_digest UNIQUE (digest)
);
INSERT INTO "access_tokens" VALUES(1,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','5d8d822137e4877f3dd0d4c87442f74ddec96021bafcd9f3125d97200ca22031',NULL,1,0,NULL,NULL);
INSERT INTO "access_tokens" VALUES(2,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','3d79537c9d777b7e9940888e21a118d184ef67165cc2fc590dfb918918f5a682',1,0,0,NULL,NULL);
INSERT INTO "access_tokens" VALUES(3,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','02be6a572f65c37aa66f2aef88b0e3333767039203c5fb0e7ef6a8aced28702b',2,0,0,NULL,NULL);
INSERT INTO "access_tokens" VALUES(4,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','17fc00fd62fe460bf421590c235bb411492b9519667bc4fcd5c2e2b08aa25765',3,0,0,NULL,NULL);
INSERT INTO "access_tokens" VALUES(5,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','155988bf4b70cb436374e1c1f148bc12ed7b3237b277963e09360e8298ec143f',4,0,0,NULL,NULL);
INSERT INTO "access_tokens" VALUES(6,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','dd62f4a36dc54a036804a14312a1062bc198bee014570e272971b2984fac6d04',5,0,0,NULL,NULL);
INSERT INTO "access_tokens" VALUES(7,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','fd243c9043277be0379e3065b2f58646e1f53a8ca2bf486307f3dec7bb145016',6,0,0,NULL,NULL);
INSERT INTO "access_tokens" VALUES(8,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','4d92c7972b66fff6e9dcfc39ded008eb89b6e50c8c3863d76c6f6aaae920ee9b',7,0,0,NULL,NULL);
INSERT INTO "access_tokens" VALUES(9,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','a0eada6466eb4a875396eeaffea7f120e343aec0a291e7b74516caf5a6499e2c',8,0,0,NULL,NULL);
INSERT INTO "access_tokens" VALUES(10,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','af23d12d7341fa8592ee97b43d3da25b664da69a76589ae4c94fb022e9d02eca',9,0,0,NULL,NULL);
INSERT INTO "access_tokens" VALUES(11,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','8a73ae0124f3e7c4d82d3153e2a8e11573c888c55f9c49e0d10297ee29b17596',10,0,0,NULL,NULL);
INSERT INTO "access_tokens" VALUES(12,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','1dd953a6bff16914bddfb6244bc42bdf9074b2a5f9c4c1e0fcf38b951ac1cf73',11,0,0,NULL,NULL);
INSERT INTO "access_tokens" VALUES(13,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','802a16e4c95971fe7f0394cd5d91d5b9c4a6f025bdd70e350c85c37f86166ed8',NULL,1,0,NULL,NULL);
INSERT INTO "access_tokens" VALUES(14,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','f074689a59f1539b67f2f37f56c98c70d3401b71b340aa157f174a37b9a8bd2c',NULL,1,0,NULL,NULL);
INSERT INTO "access_tokens" VALUES(15,'2030-07-10 12:00:00.000000','2030-07-10 12:00:00.000000','935f33811d31191ba1b651961a87eec5280340d6daf16163bfe3738bd7bbea91',NULL,1,0,NULL,NULL);
INSERT INTO "access_tokens" VALUES(16,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','351ba2c4fe0b5497696d35f5866c663f6635583a40c36bdf45dec5d75aeb78aa',NULL,1,0,NULL,NULL);
INSERT INTO "access_tokens" VALUES(17,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','303f004295d9cf7cb2991d084aa14ab4d17c4b8826bb560cba24a34901a0f8d5',1,0,0,NULL,NULL);
INSERT INTO "access_tokens" VALUES(18,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','1b9e4a35badf934a67fa6f7f1db8eb291729db5d26bf305c63274c251eee30c4',3,0,0,NULL,NULL);
INSERT INTO "access_tokens" VALUES(19,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','27b45cbfec2e527b3d890dc7d3b19f712186cdc8a7cd8381c057a5a1e2e5e4fc',2,0,0,NULL,NULL);
INSERT INTO "access_tokens" VALUES(20,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','db667656bdee1f2a66f6d506dea100abfbec8abbf36789968f7ace3406121905',6,0,0,NULL,NULL);
INSERT INTO "access_tokens" VALUES(21,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','44ae8df12b6cce8064521ee78c2a3303c9adc03420ba1daedefcf2cd690aeca7',10,0,0,NULL,NULL);
INSERT INTO "access_tokens" VALUES(22,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','2ffdbdced1fcefdfd719ee66ab7d925d29db0a72bf048c06c97830643c936e43',9,0,0,NULL,NULL);
INSERT INTO "access_tokens" VALUES(23,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','b5630b3a78cc251d29ff20196afdcfa9089afd1286199df6349f16ac7a195f32',8,0,0,NULL,NULL);
INSERT INTO "access_tokens" VALUES(24,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','c5ae6be53c1358c030d8c91ac7a7c5efb1e7b33947b63027f5ccdc8570c0e174',4,0,0,NULL,NULL);
INSERT INTO "access_tokens" VALUES(25,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','3972f1434cfc003d21a07374779665db4e9daf5669a0b64a48d1f07493f427b7',5,0,0,NULL,NULL);
INSERT INTO "access_tokens" VALUES(26,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','a67339903f4810f0aa85e514cc3a7f603f6f91afbb6f9b980b50c84f7f9d9f32',7,0,0,NULL,NULL);
INSERT INTO "access_tokens" VALUES(27,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','f08ddeb066048be0474e484ff9e569e1ad62dd4405595bcd72eb7e6e7e9248e6',11,0,0,NULL,NULL);
INSERT INTO "access_tokens" VALUES(28,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','e64924fa0437c58c1599c5c48ca2531e6ca741d8aad20b94642db117e301f023',12,0,0,NULL,NULL);
INSERT INTO "access_tokens" VALUES(29,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','b665ce53f7f89749fac906f91f0998b7b19b56b0cb390732dae2e420441458ca',15,0,0,NULL,NULL);
INSERT INTO "access_tokens" VALUES(30,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','87e920d23878f885206e1325ebba4691ba03f35b1bfdba522196a80a25492bde',14,0,0,NULL,NULL);
INSERT INTO "access_tokens" VALUES(31,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','00ba5f9c970e363bdacf716edb59be2dbad5c0a3dee9d452b0fc5811906f88de',13,0,0,NULL,NULL);
INSERT INTO "access_tokens" VALUES(32,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','9706475b468049143c28ee4e33b53e34e4fd7201432fafff5d952f3c28090f1e',NULL,1,0,NULL,NULL);
INSERT INTO "access_tokens" VALUES(33,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','886a4f38f8a25df6f273f8f241be633b574e4e89987309734dd645b48b470da4',NULL,1,0,NULL,NULL);
INSERT INTO "access_tokens" VALUES(34,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','99287d066899274587dd912daf8548549f922be7984c6d25b5fed7e256eab550',NULL,1,0,NULL,NULL);
INSERT INTO "access_tokens" VALUES(35,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','69e4463e71d1af0a63349c6d48297716bc323e487552ddb1f4cfe257235c547b',1,0,0,NULL,NULL);
INSERT INTO "access_tokens" VALUES(36,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','1cbaa8f38923791ddf20672262dbeaa6e7613dc8c1948ee7785ef59a7d175367',4,0,0,NULL,NULL);
CREATE TABLE accommodations (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	created_at DATETIME NOT NULL, 
	updated_at DATETIME NOT NULL, 
	course_id INTEGER NOT NULL, 
	user_id INTEGER NOT NULL, 
	extra_days INTEGER NOT NULL, 
	extra_days_on_exams BOOLEAN NOT NULL, 
	time_limit_multiplier FLOAT, 
	starts_at DATETIME, 
	ends_at DATETIME, 
	CONSTRAINT fk_accommodations_course_id FOREIGN KEY(course_id) REFERENCES courses (id), 
	CONSTRAINT fk_accommodations_user_id FOREIGN KEY(user_id) REFERENCES users (id)
);
INSERT INTO "accommodations" VALUES(1,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,6,2,1,1.5,'2030-06-10 12:00:00.000000',NULL);
CREATE TABLE accounts (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	created_at DATETIME NOT NULL, 
	updated_at DATETIME NOT NULL, 
	name VARCHAR NOT NULL, 
	sis_id VARCHAR, 
	sis_requires_due_date BOOLEAN NOT NULL, 
	sis_max_name_length INTEGER, 
	freezer_enabled BOOLEAN NOT NULL, 
	frozen_attributes JSON NOT NULL, 
	CONSTRAINT uq_accounts_sis_id UNIQUE (sis_id)
);
INSERT INTO "accounts" VALUES(1,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','Default',NULL,0,NULL,1,'["title", "description", "lock_at", "points_possible", "grading_type", "submission_types", "assignment_group_id", "allowed_extensions", "group_category_id", "notify_of_update", "peer_reviews"]');
INSERT INTO "accounts" VALUES(2,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','Science',NULL,0,NULL,1,'["title", "description", "lock_at", "points_possible", "grading_type", "submission_types", "assignment_group_id", "allowed_extensions", "group_category_id", "notify_of_update", "peer_reviews"]');
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0014');
CREATE TABLE assessments (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	created_at DATETIME NOT NULL, 
	updated_at DATETIME NOT NULL, 
	course_id INTEGER NOT NULL, 
	source_id VARCHAR, 
	export_id VARCHAR, 
	uuid VARCHAR NOT NULL, 
	config JSON NOT NULL, 
	named_students JSON NOT NULL, 
	version INTEGER NOT NULL, 
	CONSTRAINT fk_assessments_course_id FOREIGN KEY(course_id) REFERENCES courses (id), 
	CONSTRAINT uq_assessments_course_id_source_id UNIQUE (course_id, source_id), 
	CONSTRAINT uq_assessments_course_id_uuid UNIQUE (course_id, uuid)
);
INSERT INTO "assessments" VALUES(1,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,'00000000-0000-4000-8000-000000000001','{"uuid": "00000000-0000-4000-8000-000000000001", "type": "Exam", "title": "Quiz 1", "set": "Quiz", "number": "1", "accessControl": [{"dateControl": {"password": "exam password", "release": {"date": "2030-06-01T12:00:00"}, "due": {"date": "2030-06-20T12:00:00"}}}, {"uuid": "00000000-0000-4000-8000-000000000101", "dateControl": {"due": {"date": "2030-06-22T12:00:00"}}, "labels": ["extra time label"]}, {"uuid": "00000000-0000-4000-8000-000000000102", "dateControl": {"due": {"date": "2030-06-23T12:00:00"}}}], "text": "text behind a password", "comment": "about hidden/question", "zones": [{"questions": [{"alternatives": [{"id": "hidden/question", "points": 2}], "numberChoose": 1}]}]}','[{"uuid": "00000000-0000-4000-8000-000000000102", "user_ids": [5, 7], "uids": ["uid@elsewhere"], "granted": false}]',1);
INSERT INTO "assessments" VALUES(2,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,'00000000-0000-4000-8000-000000000002','{"uuid": "00000000-0000-4000-8000-000000000002", "type": "Exam", "title": "Quiz 2", "set": "Quiz", "number": "2", "allowAccess": [{"startDate": "2030-06-01T12:00:00", "credit": 100, "password": "older password"}, {"startDate": "2030-06-01T12:00:00", "credit": 100, "password": "older password", "uids": ["di@ART-1"]}]}','[]',1);
INSERT INTO "assessments" VALUES(3,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,'00000000-0000-4000-8000-000000000003','{"uuid": "00000000-0000-4000-8000-000000000003", "type": "Exam", "title": "unreleased exam", "set": "Quiz", "number": "3", "accessControl": [{"dateControl": {"release": {"date": "2030-06-25T12:00:00"}, "due": {"date": "2030-06-28T12:00:00"}}}]}','[]',1);
INSERT INTO "assessments" VALUES(4,'2026-12-25 10:35:55.676304','2026-12-25 17:43:03.578703',4,'00000000-0000-4000-8000-000000000009/00000000-0000-4000-8000-000000000001',NULL,'00000000-0000-4000-8000-000000000001','{"uuid": "00000000-0000-4000-8000-000000000001", "type": "Exam", "title": "Quiz 1", "set": "Quiz", "number": "1", "allowAccess": [{"credit": 100}]}','[]',2);
CREATE TABLE assignment_groups (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	created_at DATETIME NOT NULL, 
	updated_at DATETIME NOT NULL, 
	course_id INTEGER NOT NULL, 
	source_id VARCHAR, 
	export_id VARCHAR, 
	name VARCHAR NOT NULL, 
	position INTEGER NOT NULL, 
	group_weight FLOAT NOT NULL, 
	sis_id VARCHAR, 
	drop_lowest INTEGER, 
	drop_highest INTEGER, 
	never_drop JSON NOT NULL, 
	CONSTRAINT fk_assignment_groups_course_id FOREIGN KEY(course_id) REFERENCES courses (id), 
	CONSTRAINT uq_assignment_groups_course_id_source_id UNIQUE (course_id, source_id)
);
INSERT INTO "assignment_groups" VALUES(1,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,'Assignments',1,0.0,NULL,NULL,NULL,'[]');
INSERT INTO "assignment_groups" VALUES(2,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,'A',2,0.0,NULL,NULL,NULL,'[]');
INSERT INTO "assignment_groups" VALUES(3,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',2,NULL,NULL,'Assignments',1,0.0,NULL,NULL,NULL,'[]');
INSERT INTO "assignment_groups" VALUES(4,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',3,'1',NULL,'Assignments',1,0.0,NULL,NULL,NULL,'[]');
INSERT INTO "assignment_groups" VALUES(5,'2026-12-25 10:35:55.676304','2026-12-25 10:35:55.676304',4,NULL,NULL,'Assignments',1,0.0,NULL,NULL,NULL,'[]');
CREATE TABLE assignments (
	name VARCHAR NOT NULL, 
	description VARCHAR, 
	position INTEGER NOT NULL, 
	unlock_at DATETIME, 
	due_at DATETIME, 
	lock_at DATETIME, 
	only_visible_to_overrides BOOLEAN NOT NULL, 
	important_dates BOOLEAN NOT NULL, 
	points_possible FLOAT, 
	state VARCHAR(40) NOT NULL, 
	grading_type VARCHAR(40) NOT NULL, 
	assignment_group_id INTEGER NOT NULL, 
	grading_standard_id INTEGER, 
	omit_from_final_grade BOOLEAN NOT NULL, 
	hide_in_gradebook BOOLEAN NOT NULL, 
	post_manually BOOLEAN NOT NULL, 
	muted BOOLEAN NOT NULL, 
	submission_types JSON NOT NULL, 
	allowed_extensions JSON NOT NULL, 
	allowed_attempts INTEGER, 
	require_lockdown_browser BOOLEAN NOT NULL, 
	group_set_id INTEGER, 
	grade_group_students_individually BOOLEAN NOT NULL, 
	peer_reviews BOOLEAN NOT NULL, 
	automatic_peer_reviews BOOLEAN NOT NULL, 
	anonymous_peer_reviews BOOLEAN NOT NULL, 
	intra_group_peer_reviews BOOLEAN NOT NULL, 
	peer_review_count INTEGER NOT NULL, 
	peer_reviews_assign_at DATETIME, 
	moderated_grading BOOLEAN NOT NULL, 
	grader_count INTEGER NOT NULL, 
	final_grader_id INTEGER, 
	grader_comments_visible_to_graders BOOLEAN NOT NULL, 
	graders_anonymous_to_graders BOOLEAN NOT NULL, 
	grader_names_visible_to_final_grader BOOLEAN NOT NULL, 
	anonymous_grading BOOLEAN NOT NULL, 
	anonymous_instructor_annotations BOOLEAN NOT NULL, 
	anonymous_submissions BOOLEAN NOT NULL, 
	turnitin_enabled BOOLEAN NOT NULL, 
	vericite_enabled BOOLEAN NOT NULL, 
	freeze_on_copy BOOLEAN NOT NULL, 
	frozen_attributes JSON NOT NULL, 
	post_to_sis BOOLEAN NOT NULL, 
	sis_id VARCHAR, 
	integration_id VARCHAR, 
	turnitin_settings JSON, 
	integration_data JSON, 
	external_tool_tag_attributes JSON, 
	is_quiz_assignment BOOLEAN NOT NULL, 
	quiz_id VARCHAR, 
	discussion_topic JSON, 
	annotatable_attachment_id VARCHAR, 
	html_url VARCHAR, 
	submissions_download_url VARCHAR, 
	ab_guid JSON NOT NULL, 
	original_course_id VARCHAR, 
	original_assignment_id VARCHAR, 
	original_assignment_name VARCHAR, 
	original_lti_resource_link_id VARCHAR, 
	original_quiz_id VARCHAR, 
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	created_at DATETIME NOT NULL, 
	updated_at DATETIME NOT NULL, 
	course_id INTEGER NOT NULL, 
	source_id VARCHAR, 
	export_id VARCHAR, 
	version INTEGER NOT NULL, 
	grades_published_at DATETIME, checkpoints JSON, 
	CONSTRAINT fk_assignments_assignment_group_id FOREIGN KEY(assignment_group_id) REFERENCES assignment_groups (id), 
	CONSTRAINT fk_assignments_course_id FOREIGN KEY(course_id) REFERENCES courses (id), 
	CONSTRAINT fk_assignments_final_grader_id FOREIGN KEY(final_grader_id) REFERENCES users (id) ON DELETE SET NULL, 
	CONSTRAINT fk_assignments_grading_standard_id FOREIGN KEY(grading_standard_id) REFERENCES grading_standards (id) ON DELETE SET NULL, 
	CONSTRAINT fk_assignments_group_set_id FOREIGN KEY(group_set_id) REFERENCES group_sets (id) ON DELETE SET NULL, 
	CONSTRAINT uq_assignments_course_id_source_id UNIQUE (course_id, source_id)
);
INSERT INTO "assignments" VALUES('Sketch',NULL,1,NULL,'2030-06-13 12:00:00.000000',NULL,0,0,10.0,'published','points',1,NULL,0,0,1,0,'["online_text_entry"]','[]',NULL,0,NULL,0,0,0,0,0,0,NULL,0,0,NULL,1,0,1,0,0,0,0,0,0,'[]',0,'essay','integration key',NULL,'{"a": 1}',NULL,0,NULL,NULL,NULL,NULL,'https://example.org/a','[]',NULL,NULL,NULL,NULL,NULL,1,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,3,NULL,NULL);
INSERT INTO "assignments" VALUES('Sketch',NULL,2,NULL,NULL,NULL,0,0,14.0,'published','points',1,NULL,0,0,0,0,'["online_text_entry"]','[]',NULL,0,NULL,0,1,0,1,0,1,NULL,0,0,NULL,1,0,1,0,0,0,0,0,0,'[]',0,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,'[]',NULL,NULL,NULL,NULL,NULL,2,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,2,NULL,NULL);
INSERT INTO "assignments" VALUES('Sketch',NULL,3,NULL,NULL,NULL,0,0,10.0,'published','points',1,NULL,0,0,0,0,'["online_text_entry"]','[]',NULL,0,NULL,0,1,0,1,0,1,NULL,0,0,NULL,1,0,1,0,0,0,0,0,0,'[]',0,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,'[]',NULL,NULL,NULL,NULL,NULL,3,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,1,NULL,NULL);
INSERT INTO "assignments" VALUES('Sketch',NULL,4,NULL,NULL,NULL,0,0,10.0,'published','points',1,NULL,0,0,1,0,'["online_text_entry"]','[]',NULL,0,NULL,0,0,0,0,0,0,NULL,1,2,1,0,0,0,0,0,0,0,0,0,'[]',0,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,'[]',NULL,NULL,NULL,NULL,NULL,4,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,1,NULL,NULL);
INSERT INTO "assignments" VALUES('Sketch',NULL,5,NULL,'2030-06-13 12:00:00.000000',NULL,0,0,14.0,'published','points',1,NULL,0,0,1,0,'["online_text_entry"]','[]',NULL,0,NULL,0,0,0,0,0,0,NULL,0,0,NULL,1,0,1,1,0,0,0,0,0,'[]',0,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,'[]',NULL,NULL,NULL,NULL,NULL,5,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,3,NULL,NULL);
INSERT INTO "assignments" VALUES('unpublished work',NULL,6,NULL,NULL,NULL,0,0,10.0,'unpublished','points',1,NULL,0,0,0,0,'["online_text_entry"]','[]',NULL,0,NULL,0,0,0,0,0,0,NULL,0,0,NULL,1,0,1,0,0,0,0,0,0,'[]',0,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,'[]',NULL,NULL,NULL,NULL,NULL,6,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,1,NULL,NULL);
INSERT INTO "assignments" VALUES('unpublished work Copy',NULL,7,NULL,NULL,NULL,0,0,10.0,'unpublished','points',1,NULL,0,0,0,0,'["online_text_entry"]','[]',NULL,0,NULL,0,0,0,0,0,0,NULL,0,0,NULL,1,0,1,0,0,0,0,0,0,'[]',0,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,'[]','1','6','unpublished work',NULL,NULL,7,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,1,NULL,NULL);
INSERT INTO "assignments" VALUES('Sketch','locked description',8,'2030-06-12 12:00:00.000000',NULL,NULL,0,0,10.0,'published','points',1,NULL,0,0,0,0,'["online_text_entry"]','[]',NULL,0,NULL,0,0,0,0,0,0,NULL,0,0,NULL,1,0,1,0,0,0,0,0,0,'[]',0,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,'[]',NULL,NULL,NULL,NULL,NULL,8,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,1,NULL,NULL);
INSERT INTO "assignments" VALUES('work for the South',NULL,9,NULL,NULL,NULL,1,0,10.0,'published','points',1,NULL,0,0,0,0,'["online_text_entry"]','[]',NULL,0,NULL,0,0,0,0,0,0,NULL,0,0,NULL,1,0,1,0,0,0,0,0,0,'[]',0,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,'[]',NULL,NULL,NULL,NULL,NULL,9,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,2,NULL,NULL);
INSERT INTO "assignments" VALUES('Lab',NULL,1,NULL,NULL,NULL,0,0,0.0,'unpublished','points',3,NULL,0,0,0,0,'["none"]','[]',NULL,0,NULL,0,0,0,0,0,0,NULL,0,0,NULL,1,0,1,0,0,0,0,0,0,'[]',0,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,'[]',NULL,NULL,NULL,NULL,NULL,10,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',2,NULL,NULL,1,NULL,NULL);
INSERT INTO "assignments" VALUES('Blind',NULL,10,NULL,NULL,NULL,0,0,0.0,'unpublished','points',1,NULL,0,0,1,0,'["none"]','[]',NULL,0,NULL,0,0,0,0,0,0,NULL,0,0,NULL,1,0,1,1,0,0,0,0,0,'[]',0,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,'[]',NULL,NULL,NULL,NULL,NULL,11,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,1,NULL,NULL);
INSERT INTO "assignments" VALUES('Study',NULL,11,NULL,'2030-06-08 12:00:00.000000',NULL,0,0,25.0,'published','points',1,NULL,0,0,0,0,'["online_text_entry"]','[]',NULL,0,NULL,0,0,0,0,0,0,NULL,0,0,NULL,1,0,1,0,0,0,0,0,0,'[]',0,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,'[]',NULL,NULL,NULL,NULL,NULL,12,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,3,NULL,NULL);
INSERT INTO "assignments" VALUES('Essay',NULL,1,NULL,'2030-06-15 12:00:00.000000',NULL,0,0,10.0,'published','points',4,NULL,0,0,0,0,'["online_text_entry"]','[]',NULL,0,NULL,0,0,0,0,0,0,NULL,0,0,NULL,1,0,1,0,0,0,0,0,0,'[]',0,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,'[]',NULL,NULL,NULL,NULL,NULL,13,'2030-06-10 12:00:01.000000','2030-06-10 12:00:00.000000',3,'10',NULL,4,NULL,NULL);
INSERT INTO "assignments" VALUES('Portfolio',NULL,12,NULL,NULL,NULL,0,0,10.0,'published','points',1,NULL,0,0,0,0,'["online_upload"]','[]',NULL,0,NULL,0,0,0,0,0,0,NULL,0,0,NULL,1,0,1,0,0,0,0,0,0,'[]',0,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,'[]',NULL,NULL,NULL,NULL,NULL,14,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,1,NULL,NULL);
CREATE TABLE calendar_feeds (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	created_at DATETIME NOT NULL, 
	updated_at DATETIME NOT NULL, 
	user_id INTEGER NOT NULL, 
	digest VARCHAR NOT NULL, 
	CONSTRAINT fk_calendar_feeds_user_id FOREIGN KEY(user_id) REFERENCES users (id) ON DELETE CASCADE, 
	CONSTRAINT uq_calendar_feeds_user_id UNIQUE (user_id), 
	CONSTRAINT uq_calendar_feeds_digest UNIQUE (digest)
);
INSERT INTO "calendar_feeds" VALUES(1,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',4,'c05bdc3b87d530cc52bda4a36f0b4cc6d2137b180f8c9dec6959ace4340105ef');
CREATE TABLE canvas_links (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	created_at DATETIME NOT NULL, 
	updated_at DATETIME NOT NULL, 
	course_id INTEGER NOT NULL, 
	site VARCHAR NOT NULL, 
	canvas_course_id VARCHAR NOT NULL, 
	last_synced_at DATETIME, 
	swept_at DATETIME, 
	read_until DATETIME, 
	fingerprints JSON NOT NULL, 
	last_in_turn VARCHAR, 
	event_position INTEGER NOT NULL, 
	lease_holder VARCHAR, 
	lease_until DATETIME, 
	CONSTRAINT uq_canvas_links_course_id UNIQUE (course_id), 
	CONSTRAINT uq_canvas_links_site_canvas_course_id UNIQUE (site, canvas_course_id), 
	CONSTRAINT fk_canvas_links_course_id FOREIGN KEY(course_id) REFERENCES courses (id)
);
INSERT INTO "canvas_links" VALUES(1,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',3,'http://127.0.0.1:42591','5','2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','2030-06-10 12:00:20.000000','{"roster": "70a283043728ca3c", "10": "5d7f5fbeb1a73d15"}','10',63,NULL,NULL);
CREATE TABLE course_instances (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	created_at DATETIME NOT NULL, 
	updated_at DATETIME NOT NULL, 
	course_id INTEGER NOT NULL, 
	origin VARCHAR NOT NULL, 
	name VARCHAR NOT NULL, 
	config JSON, 
	assessment_sets JSON NOT NULL, 
	files JSON NOT NULL, 
	CONSTRAINT fk_course_instances_course_id FOREIGN KEY(course_id) REFERENCES courses (id), 
	CONSTRAINT uq_course_instances_course_id_origin UNIQUE (course_id, origin)
);
INSERT INTO "course_instances" VALUES(1,'2026-12-25 17:43:03.578703','2026-12-25 17:43:03.578703',4,'00000000-0000-4000-8000-000000000009','Su30','{"uuid": "00000000-0000-4000-8000-000000000009", "longName": "Summer", "publishing": {"startDate": "2001-01-01T00:00:00", "endDate": "2001-06-01T00:00:00"}}','[]','{"00000000-0000-4000-8000-000000000001": {"texts": ["ec741dd803c3a54b22500165967af2bc"], "content": "802965a39d28b474899309a30ec89757", "rules": ["1b02c17767e089fa9843d647b2efd65b"], "exported_rules": []}, "infoCourseInstance.json": {"texts": ["26a1547952bb16bf7025dee55c167d4b"], "content": "8bb1822e97cd563bf6fee484bc5aa9c2", "rules": [], "exported_rules": []}}');
CREATE TABLE course_nicknames (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	created_at DATETIME NOT NULL, 
	updated_at DATETIME NOT NULL, 
	course_id INTEGER NOT NULL, 
	user_id INTEGER NOT NULL, 
	nickname VARCHAR, 
	CONSTRAINT uq_course_nicknames_course_id_user_id UNIQUE (course_id, user_id), 
	CONSTRAINT fk_course_nicknames_course_id FOREIGN KEY(course_id) REFERENCES courses (id), 
	CONSTRAINT fk_course_nicknames_user_id FOREIGN KEY(user_id) REFERENCES users (id)
);
INSERT INTO "course_nicknames" VALUES(1,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,4,'Drawing');
CREATE TABLE courses (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	created_at DATETIME NOT NULL, 
	updated_at DATETIME NOT NULL, 
	account_id INTEGER NOT NULL, 
	name VARCHAR NOT NULL, 
	course_code VARCHAR, 
	sis_id VARCHAR, 
	time_zone VARCHAR NOT NULL, 
	state VARCHAR(40) NOT NULL, 
	post_manually BOOLEAN NOT NULL, 
	hide_score_statistics BOOLEAN NOT NULL, 
	source VARCHAR, 
	source_id VARCHAR, 
	export_id VARCHAR, apply_group_weights BOOLEAN DEFAULT 0 NOT NULL, weighted_grading_periods BOOLEAN DEFAULT 0 NOT NULL, hide_final_grades BOOLEAN DEFAULT 0 NOT NULL, use_built_in_scheme BOOLEAN DEFAULT 0 NOT NULL, term_id INTEGER CONSTRAINT fk_courses_term_id REFERENCES terms (id), 
	CONSTRAINT fk_courses_account_id FOREIGN KEY(account_id) REFERENCES accounts (id), 
	CONSTRAINT uq_courses_sis_id UNIQUE (sis_id), 
	CONSTRAINT uq_courses_source_source_id UNIQUE (source, source_id)
);
INSERT INTO "courses" VALUES(1,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,'ART-1',NULL,'ART-1','Europe/Berlin','available',0,0,NULL,NULL,NULL,1,0,0,1,1);
INSERT INTO "courses" VALUES(2,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',2,'B',NULL,NULL,'UTC','available',0,0,NULL,NULL,NULL,0,0,0,0,NULL);
INSERT INTO "courses" VALUES(3,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,'Biology','BIO-1',NULL,'America/Denver','available',0,0,'http://127.0.0.1:42591','5',NULL,0,0,0,0,NULL);
INSERT INTO "courses" VALUES(4,'2026-12-25 10:35:55.676304','2026-12-25 10:35:55.676304',1,'Geology, Summer','GEO 1',NULL,'America/Chicago','available',0,0,'prairielearn:GEO 1','00000000-0000-4000-8000-000000000009',NULL,0,0,0,0,NULL);
CREATE TABLE custom_grade_statuses (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	created_at DATETIME NOT NULL, 
	updated_at DATETIME NOT NULL, 
	account_id INTEGER NOT NULL, 
	name VARCHAR NOT NULL, 
	color VARCHAR NOT NULL, 
	CONSTRAINT uq_custom_grade_statuses_account_id_name UNIQUE (account_id, name), 
	CONSTRAINT fk_custom_grade_statuses_account_id FOREIGN KEY(account_id) REFERENCES accounts (id)
);
INSERT INTO "custom_grade_statuses" VALUES(1,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,'Resit','#336699');
CREATE TABLE earlier_attempts (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	created_at DATETIME NOT NULL, 
	updated_at DATETIME NOT NULL, 
	course_id INTEGER NOT NULL, 
	source_id VARCHAR, 
	export_id VARCHAR, 
	submission_id INTEGER NOT NULL, 
	attempt INTEGER NOT NULL, 
	submission_type VARCHAR(40), 
	body VARCHAR, 
	url VARCHAR, 
	submitted_at DATETIME, 
	CONSTRAINT fk_earlier_attempts_course_id FOREIGN KEY(course_id) REFERENCES courses (id), 
	CONSTRAINT fk_earlier_attempts_submission_id FOREIGN KEY(submission_id) REFERENCES submissions (id) ON DELETE CASCADE, 
	CONSTRAINT uq_earlier_attempts_submission_id_attempt UNIQUE (submission_id, attempt)
);
INSERT INTO "earlier_attempts" VALUES(1,'2030-06-10 12:00:01.500000','2030-06-10 12:00:01.500000',1,NULL,NULL,1,1,'online_text_entry','amy''s essay',NULL,'2030-06-10 12:00:00.000000');
CREATE TABLE enrollments (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	created_at DATETIME NOT NULL, 
	updated_at DATETIME NOT NULL, 
	course_id INTEGER NOT NULL, 
	source_id VARCHAR, 
	export_id VARCHAR, 
	user_id INTEGER NOT NULL, 
	section_id INTEGER NOT NULL, 
	type VARCHAR(40) NOT NULL, 
	state VARCHAR(40) NOT NULL, 
	limit_privileges_to_course_section BOOLEAN NOT NULL, 
	associated_user_id INTEGER, never_admitted BOOLEAN DEFAULT 0 NOT NULL, 
	CONSTRAINT fk_enrollments_associated_user_id FOREIGN KEY(associated_user_id) REFERENCES users (id), 
	CONSTRAINT fk_enrollments_course_id FOREIGN KEY(course_id) REFERENCES courses (id), 
	CONSTRAINT fk_enrollments_section_id FOREIGN KEY(section_id) REFERENCES sections (id), 
	CONSTRAINT fk_enrollments_user_id FOREIGN KEY(user_id) REFERENCES users (id), 
	CONSTRAINT uq_enrollments_user_id_section_id_associated_user_id UNIQUE (user_id, section_id, associated_user_id)
);
INSERT INTO "enrollments" VALUES(1,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,'',NULL,1,1,'TeacherEnrollment','active',0,NULL,0);
INSERT INTO "enrollments" VALUES(2,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,'',NULL,2,2,'TaEnrollment','active',0,NULL,0);
INSERT INTO "enrollments" VALUES(3,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,'',NULL,3,1,'TaEnrollment','active',1,NULL,0);
INSERT INTO "enrollments" VALUES(4,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,'',NULL,4,1,'StudentEnrollment','active',0,NULL,0);
INSERT INTO "enrollments" VALUES(5,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,'',NULL,5,1,'StudentEnrollment','active',0,NULL,0);
INSERT INTO "enrollments" VALUES(6,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,'',NULL,5,2,'StudentEnrollment','active',0,NULL,0);
INSERT INTO "enrollments" VALUES(7,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,'',NULL,6,2,'StudentEnrollment','active',0,NULL,0);
INSERT INTO "enrollments" VALUES(8,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,'',NULL,7,2,'StudentEnrollment','active',0,NULL,0);
INSERT INTO "enrollments" VALUES(9,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,'',NULL,8,1,'StudentEnrollment','completed',0,NULL,0);
INSERT INTO "enrollments" VALUES(10,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,'',NULL,9,1,'ObserverEnrollment','active',0,4,0);
INSERT INTO "enrollments" VALUES(11,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,'',NULL,10,1,'TaEnrollment','inactive',0,NULL,0);
INSERT INTO "enrollments" VALUES(12,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',2,NULL,NULL,11,4,'TeacherEnrollment','active',0,NULL,0);
INSERT INTO "enrollments" VALUES(13,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',2,NULL,NULL,4,4,'TeacherEnrollment','active',0,NULL,0);
INSERT INTO "enrollments" VALUES(14,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',3,'1001',NULL,12,6,'StudentEnrollment','active',0,NULL,0);
INSERT INTO "enrollments" VALUES(15,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',3,'1002',NULL,13,7,'StudentEnrollment','active',0,NULL,0);
INSERT INTO "enrollments" VALUES(16,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',3,'1003',NULL,14,6,'StudentEnrollment','active',0,NULL,0);
INSERT INTO "enrollments" VALUES(17,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',3,'1004',NULL,15,7,'StudentEnrollment','active',0,NULL,0);
INSERT INTO "enrollments" VALUES(18,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',3,'1099',NULL,16,6,'TeacherEnrollment','active',0,NULL,0);
CREATE TABLE events (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	created_at DATETIME NOT NULL, 
	updated_at DATETIME NOT NULL, 
	kind VARCHAR NOT NULL, 
	title VARCHAR, 
	course_id INTEGER, 
	actor_id INTEGER, 
	assignment_id INTEGER, 
	student_id INTEGER, 
	assessment_id INTEGER, 
	section_id INTEGER, 
	"before" JSON, 
	"after" JSON, 
	details JSON, cause VARCHAR(40), 
	CONSTRAINT fk_events_course_id FOREIGN KEY(course_id) REFERENCES courses (id), 
	CONSTRAINT fk_events_actor_id FOREIGN KEY(actor_id) REFERENCES users (id), 
	CONSTRAINT fk_events_assignment_id FOREIGN KEY(assignment_id) REFERENCES assignments (id), 
	CONSTRAINT fk_events_student_id FOREIGN KEY(student_id) REFERENCES users (id)
);
INSERT INTO "events" VALUES(1,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','dates',NULL,1,NULL,1,NULL,NULL,NULL,NULL,'{"unlockAt": null, "dueAt": "2030-06-13T12:00:00Z", "lockAt": null, "peerReviewsAssignAt": null, "onlyVisibleToOverrides": false}',NULL,NULL);
INSERT INTO "events" VALUES(2,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','grade',NULL,1,1,1,4,NULL,NULL,'{"score": null, "grade": null, "excused": false, "latePolicyStatus": null, "secondsLateOverride": null, "extraAttempts": 0}','{"score": 7.125, "grade": "7.125", "excused": false, "latePolicyStatus": null, "secondsLateOverride": null, "extraAttempts": 0}',NULL,NULL);
INSERT INTO "events" VALUES(3,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','override',NULL,1,NULL,1,4,NULL,NULL,NULL,'{"target": "ADHOC", "unassignItem": false, "dueAt": "2030-06-15T12:00:00Z", "title": "amy''s illness"}',NULL,NULL);
INSERT INTO "events" VALUES(4,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','grade',NULL,1,1,1,6,NULL,NULL,'{"score": null, "grade": null, "excused": false, "latePolicyStatus": null, "secondsLateOverride": null, "extraAttempts": 0}','{"score": 3.375, "grade": "3.375", "excused": false, "latePolicyStatus": null, "secondsLateOverride": null, "extraAttempts": 0}',NULL,NULL);
INSERT INTO "events" VALUES(5,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','override',NULL,1,NULL,1,6,NULL,NULL,NULL,'{"target": "ADHOC", "unassignItem": false, "dueAt": "2030-06-27T12:00:00Z", "title": "cy''s illness"}',NULL,NULL);
INSERT INTO "events" VALUES(6,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','dates',NULL,1,NULL,2,NULL,NULL,NULL,NULL,'{"unlockAt": null, "dueAt": null, "lockAt": null, "peerReviewsAssignAt": null, "onlyVisibleToOverrides": false}',NULL,NULL);
INSERT INTO "events" VALUES(7,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','grade',NULL,1,1,2,4,NULL,NULL,'{"score": null, "grade": null, "excused": false, "latePolicyStatus": null, "secondsLateOverride": null, "extraAttempts": 0}','{"score": 10.0, "grade": "10", "excused": false, "latePolicyStatus": null, "secondsLateOverride": null, "extraAttempts": 0}',NULL,NULL);
INSERT INTO "events" VALUES(8,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','dates',NULL,1,NULL,3,NULL,NULL,NULL,NULL,'{"unlockAt": null, "dueAt": null, "lockAt": null, "peerReviewsAssignAt": null, "onlyVisibleToOverrides": false}',NULL,NULL);
INSERT INTO "events" VALUES(9,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','dates',NULL,1,NULL,4,NULL,NULL,NULL,NULL,'{"unlockAt": null, "dueAt": null, "lockAt": null, "peerReviewsAssignAt": null, "onlyVisibleToOverrides": false}',NULL,NULL);
INSERT INTO "events" VALUES(10,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','dates',NULL,1,NULL,5,NULL,NULL,NULL,NULL,'{"unlockAt": null, "dueAt": "2030-06-13T12:00:00Z", "lockAt": null, "peerReviewsAssignAt": null, "onlyVisibleToOverrides": false}',NULL,NULL);
INSERT INTO "events" VALUES(11,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','override',NULL,1,NULL,5,4,NULL,NULL,NULL,'{"target": "ADHOC", "unassignItem": false, "dueAt": "2030-06-14T12:00:00Z", "title": "Medical"}',NULL,NULL);
INSERT INTO "events" VALUES(12,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','grade',NULL,1,1,5,4,NULL,NULL,'{"score": null, "grade": null, "excused": false, "latePolicyStatus": null, "secondsLateOverride": null, "extraAttempts": 0}','{"score": 6.0, "grade": "6", "excused": false, "latePolicyStatus": null, "secondsLateOverride": null, "extraAttempts": 0}',NULL,NULL);
INSERT INTO "events" VALUES(13,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','label','extra time label',1,NULL,NULL,5,NULL,NULL,NULL,'{"label": "extra time label"}',NULL,NULL);
INSERT INTO "events" VALUES(14,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','label','extra time label',1,NULL,NULL,6,NULL,NULL,NULL,'{"label": "extra time label"}',NULL,NULL);
INSERT INTO "events" VALUES(15,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','access_rules','Quiz 1',1,NULL,NULL,NULL,1,NULL,NULL,'{"accessControl": [{"dateControl": {"password": "exam password", "release": {"date": "2030-06-01T12:00:00"}, "due": {"date": "2030-06-20T12:00:00"}}}, {"uuid": "00000000-0000-4000-8000-000000000101", "dateControl": {"due": {"date": "2030-06-22T12:00:00"}}, "labels": ["extra time label"]}, {"uuid": "00000000-0000-4000-8000-000000000102", "dateControl": {"due": {"date": "2030-06-23T12:00:00"}}}], "uids": {"00000000-0000-4000-8000-000000000102": ["uid@elsewhere"]}}',NULL,NULL);
INSERT INTO "events" VALUES(16,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','student_access','Quiz 1',1,NULL,NULL,5,1,NULL,NULL,'{"rules": [{"uuid": "00000000-0000-4000-8000-000000000102", "dateControl": {"due": {"date": "2030-06-23T12:00:00"}}}]}',NULL,NULL);
INSERT INTO "events" VALUES(17,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','student_access','Quiz 1',1,NULL,NULL,7,1,NULL,NULL,'{"rules": [{"uuid": "00000000-0000-4000-8000-000000000102", "dateControl": {"due": {"date": "2030-06-23T12:00:00"}}}]}',NULL,NULL);
INSERT INTO "events" VALUES(18,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','access_rules','Quiz 2',1,NULL,NULL,NULL,2,NULL,NULL,'{"allowAccess": [{"startDate": "2030-06-01T12:00:00", "credit": 100, "password": "older password"}, {"startDate": "2030-06-01T12:00:00", "credit": 100, "password": "older password", "uids": ["di@ART-1"]}]}',NULL,NULL);
INSERT INTO "events" VALUES(19,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','access_rules','unreleased exam',1,NULL,NULL,NULL,3,NULL,NULL,'{"accessControl": [{"dateControl": {"release": {"date": "2030-06-25T12:00:00"}, "due": {"date": "2030-06-28T12:00:00"}}}]}',NULL,NULL);
INSERT INTO "events" VALUES(20,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','dates',NULL,1,NULL,6,NULL,NULL,NULL,NULL,'{"unlockAt": null, "dueAt": null, "lockAt": null, "peerReviewsAssignAt": null, "onlyVisibleToOverrides": false}',NULL,NULL);
INSERT INTO "events" VALUES(21,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','dates',NULL,1,NULL,7,NULL,NULL,NULL,NULL,'{"unlockAt": null, "dueAt": null, "lockAt": null, "peerReviewsAssignAt": null, "onlyVisibleToOverrides": false}',NULL,NULL);
INSERT INTO "events" VALUES(22,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','dates',NULL,1,NULL,8,NULL,NULL,NULL,NULL,'{"unlockAt": "2030-06-12T12:00:00Z", "dueAt": null, "lockAt": null, "peerReviewsAssignAt": null, "onlyVisibleToOverrides": false}',NULL,NULL);
INSERT INTO "events" VALUES(23,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','dates',NULL,1,NULL,9,NULL,NULL,NULL,NULL,'{"unlockAt": null, "dueAt": null, "lockAt": null, "peerReviewsAssignAt": null, "onlyVisibleToOverrides": true}',NULL,NULL);
INSERT INTO "events" VALUES(24,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','override',NULL,1,NULL,9,NULL,NULL,2,NULL,'{"target": "CourseSection", "unassignItem": false, "title": "South"}',NULL,NULL);
INSERT INTO "events" VALUES(25,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','dates',NULL,2,NULL,10,NULL,NULL,NULL,NULL,'{"unlockAt": null, "dueAt": null, "lockAt": null, "peerReviewsAssignAt": null, "onlyVisibleToOverrides": false}',NULL,NULL);
INSERT INTO "events" VALUES(26,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','dates',NULL,1,NULL,11,NULL,NULL,NULL,NULL,'{"unlockAt": null, "dueAt": null, "lockAt": null, "peerReviewsAssignAt": null, "onlyVisibleToOverrides": false}',NULL,NULL);
INSERT INTO "events" VALUES(27,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','anonymity',NULL,1,NULL,11,NULL,NULL,NULL,NULL,'{"anonymousGrading": true, "anonymousPeerReviews": false, "anonymousInstructorAnnotations": false, "anonymousSubmissions": false, "gradersAnonymousToGraders": false, "graderNamesVisibleToFinalGrader": true, "graderCommentsVisibleToGraders": true, "moderatedGrading": false}',NULL,NULL);
INSERT INTO "events" VALUES(28,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','enrollment','away',1,NULL,NULL,8,NULL,1,'{"type": "StudentEnrollment", "state": "inactive", "limitPrivilegesToCourseSection": false}','{"type": "StudentEnrollment", "state": "completed", "limitPrivilegesToCourseSection": false}',NULL,NULL);
INSERT INTO "events" VALUES(29,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','rows_created',NULL,1,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"table": "assignments", "ids": [12]}',NULL);
INSERT INTO "events" VALUES(30,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','dates',NULL,1,NULL,12,NULL,NULL,NULL,NULL,'{"unlockAt": null, "dueAt": "2030-06-08T12:00:00Z", "lockAt": null, "peerReviewsAssignAt": null, "onlyVisibleToOverrides": false}',NULL,NULL);
INSERT INTO "events" VALUES(31,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','rows_updated',NULL,1,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"table": "assignments", "ids": [12], "columns": ["position"]}',NULL);
INSERT INTO "events" VALUES(32,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','assignment_created',NULL,1,NULL,12,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "events" VALUES(33,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','rows_created',NULL,1,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"table": "submissions", "ids": [51, 52, 53, 54, 55]}',NULL);
INSERT INTO "events" VALUES(34,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','rows_updated',NULL,1,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"table": "submissions", "ids": [51], "columns": ["excused", "grade", "graded_anonymously", "graded_at", "graded_automatically", "grader_id", "is_blank", "posted_at", "score", "source_id", "state"]}',NULL);
INSERT INTO "events" VALUES(35,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','grade',NULL,1,NULL,12,4,NULL,NULL,'{"score": null, "grade": null, "excused": false, "latePolicyStatus": null, "secondsLateOverride": null, "extraAttempts": 0}','{"score": 15.0, "grade": "15", "excused": false, "latePolicyStatus": null, "secondsLateOverride": null, "extraAttempts": 0}',NULL,NULL);
INSERT INTO "events" VALUES(36,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','rows_updated',NULL,1,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"table": "submissions", "ids": [51], "columns": ["is_blank", "late_policy_status", "seconds_late_override", "source_id"]}',NULL);
INSERT INTO "events" VALUES(37,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','grade',NULL,1,NULL,12,4,NULL,NULL,'{"score": 15.0, "grade": "15", "excused": false, "latePolicyStatus": null, "secondsLateOverride": null, "extraAttempts": 0}','{"score": 15.0, "grade": "15", "excused": false, "latePolicyStatus": "late", "secondsLateOverride": 90000, "extraAttempts": 0}',NULL,NULL);
INSERT INTO "events" VALUES(38,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','rows_updated',NULL,1,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"table": "assignments", "ids": [12], "columns": ["ab_guid", "allowed_attempts", "allowed_extensions", "annotatable_attachment_id", "anonymous_grading", "anonymous_instructor_annotations", "anonymous_peer_reviews", "anonymous_submissions", "assignment_group_id", "automatic_peer_reviews", "description", "discussion_topic", "due_at", "external_tool_tag_attributes", "final_grader_id", "freeze_on_copy", "frozen_attributes", "grade_group_students_individually", "grader_comments_visible_to_graders", "grader_count", "grader_names_visible_to_final_grader", "graders_anonymous_to_graders", "grading_standard_id", "grading_type", "group_set_id", "hide_in_gradebook", "html_url", "important_dates", "integration_data", "integration_id", "intra_group_peer_reviews", "is_quiz_assignment", "lock_at", "moderated_grading", "muted", "name", "omit_from_final_grade", "only_visible_to_overrides", "original_assignment_id", "original_assignment_name", "original_course_id", "original_lti_resource_link_id", "original_quiz_id", "peer_review_count", "peer_reviews", "peer_reviews_assign_at", "points_possible", "position", "post_manually", "post_to_sis", "quiz_id", "require_lockdown_browser", "sis_id", "state", "submission_types", "submissions_download_url", "turnitin_enabled", "turnitin_settings", "unlock_at", "vericite_enabled", "version"]}',NULL);
INSERT INTO "events" VALUES(39,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','rows_created',NULL,1,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"table": "overrides", "ids": [5]}',NULL);
INSERT INTO "events" VALUES(40,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','rows_created',NULL,1,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"table": "override_students", "ids": [4]}',NULL);
INSERT INTO "events" VALUES(41,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','override',NULL,1,NULL,12,5,NULL,NULL,NULL,'{"target": "ADHOC", "unassignItem": false, "dueAt": "2030-06-11T12:00:00Z", "title": "Extension"}',NULL,NULL);
INSERT INTO "events" VALUES(42,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','rows_updated',NULL,1,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"table": "assignments", "ids": [12], "columns": ["ab_guid", "allowed_attempts", "allowed_extensions", "annotatable_attachment_id", "anonymous_grading", "anonymous_instructor_annotations", "anonymous_peer_reviews", "anonymous_submissions", "assignment_group_id", "automatic_peer_reviews", "description", "discussion_topic", "due_at", "external_tool_tag_attributes", "final_grader_id", "freeze_on_copy", "frozen_attributes", "grade_group_students_individually", "grader_comments_visible_to_graders", "grader_count", "grader_names_visible_to_final_grader", "graders_anonymous_to_graders", "grading_standard_id", "grading_type", "group_set_id", "hide_in_gradebook", "html_url", "important_dates", "integration_data", "integration_id", "intra_group_peer_reviews", "is_quiz_assignment", "lock_at", "moderated_grading", "muted", "name", "omit_from_final_grade", "only_visible_to_overrides", "original_assignment_id", "original_assignment_name", "original_course_id", "original_lti_resource_link_id", "original_quiz_id", "peer_review_count", "peer_reviews", "peer_reviews_assign_at", "points_possible", "position", "post_manually", "post_to_sis", "quiz_id", "require_lockdown_browser", "sis_id", "state", "submission_types", "submissions_download_url", "turnitin_enabled", "turnitin_settings", "unlock_at", "vericite_enabled", "version"]}',NULL);
INSERT INTO "events" VALUES(43,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','scale_changed',NULL,1,NULL,12,NULL,NULL,NULL,NULL,NULL,'{"before": {"grading_type": "points", "points_possible": 20.0, "grading_standard_id": null}, "after": {"grading_type": "points", "points_possible": 25.0, "grading_standard_id": null}}',NULL);
INSERT INTO "events" VALUES(44,'2030-07-10 12:00:00.000000','2030-07-10 12:00:00.000000','rows_updated',NULL,1,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"table": "courses", "ids": [1], "columns": ["apply_group_weights", "use_built_in_scheme"]}',NULL);
INSERT INTO "events" VALUES(45,'2030-07-10 12:00:00.000000','2030-07-10 12:00:00.000000','rows_created',NULL,1,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"table": "late_policies", "ids": [1]}',NULL);
INSERT INTO "events" VALUES(46,'2030-07-10 12:00:00.000000','2030-07-10 12:00:00.000000','late_policy',NULL,1,NULL,NULL,NULL,NULL,NULL,NULL,'{"lateSubmissionDeductionEnabled": true, "lateSubmissionDeduction": 10.0, "lateSubmissionInterval": "day", "lateSubmissionMinimumPercentEnabled": false, "lateSubmissionMinimumPercent": 0.0, "missingSubmissionDeductionEnabled": true, "missingSubmissionDeduction": 100.0}',NULL,NULL);
INSERT INTO "events" VALUES(47,'2030-07-10 12:00:00.000000','2030-07-10 12:00:00.000000','rows_updated',NULL,1,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"table": "submissions", "ids": [4, 52, 53, 54], "columns": ["entered_grade", "entered_score", "grade", "graded_at", "graded_automatically", "graded_by_policy", "imported_under", "points_deducted", "posted_at", "score", "state"]}',NULL);
INSERT INTO "events" VALUES(48,'2030-07-10 12:00:00.000000','2030-07-10 12:00:00.000000','rows_updated',NULL,1,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"table": "submissions", "ids": [51], "columns": ["entered_grade", "entered_score", "grade", "graded_by_policy", "imported_under", "points_deducted", "score"]}',NULL);
INSERT INTO "events" VALUES(49,'2030-07-10 12:00:00.000000','2030-07-10 12:00:00.000000','grade',NULL,1,NULL,1,7,NULL,NULL,'{"score": null, "grade": null, "excused": false, "latePolicyStatus": null, "secondsLateOverride": null, "extraAttempts": 0}','{"score": 0.0, "grade": "0", "excused": false, "latePolicyStatus": null, "secondsLateOverride": null, "extraAttempts": 0}',NULL,'late_policy');
INSERT INTO "events" VALUES(50,'2030-07-10 12:00:00.000000','2030-07-10 12:00:00.000000','grade',NULL,1,NULL,12,4,NULL,NULL,'{"score": 15.0, "grade": "15", "excused": false, "latePolicyStatus": "late", "secondsLateOverride": 90000, "extraAttempts": 0}','{"score": 10.0, "grade": "10", "excused": false, "latePolicyStatus": "late", "secondsLateOverride": 90000, "extraAttempts": 0, "pointsDeducted": 5.0}',NULL,'late_policy');
INSERT INTO "events" VALUES(51,'2030-07-10 12:00:00.000000','2030-07-10 12:00:00.000000','grade',NULL,1,NULL,12,5,NULL,NULL,'{"score": null, "grade": null, "excused": false, "latePolicyStatus": null, "secondsLateOverride": null, "extraAttempts": 0}','{"score": 0.0, "grade": "0", "excused": false, "latePolicyStatus": null, "secondsLateOverride": null, "extraAttempts": 0}',NULL,'late_policy');
INSERT INTO "events" VALUES(52,'2030-07-10 12:00:00.000000','2030-07-10 12:00:00.000000','grade',NULL,1,NULL,12,6,NULL,NULL,'{"score": null, "grade": null, "excused": false, "latePolicyStatus": null, "secondsLateOverride": null, "extraAttempts": 0}','{"score": 0.0, "grade": "0", "excused": false, "latePolicyStatus": null, "secondsLateOverride": null, "extraAttempts": 0}',NULL,'late_policy');
INSERT INTO "events" VALUES(53,'2030-07-10 12:00:00.000000','2030-07-10 12:00:00.000000','grade',NULL,1,NULL,12,7,NULL,NULL,'{"score": null, "grade": null, "excused": false, "latePolicyStatus": null, "secondsLateOverride": null, "extraAttempts": 0}','{"score": 0.0, "grade": "0", "excused": false, "latePolicyStatus": null, "secondsLateOverride": null, "extraAttempts": 0}',NULL,'late_policy');
INSERT INTO "events" VALUES(54,'2030-07-10 12:00:00.000000','2030-07-10 12:00:00.000000','rows_updated',NULL,1,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"table": "submissions", "ids": [21, 23], "columns": ["entered_grade", "entered_score", "grade", "graded_at", "graded_automatically", "graded_by_policy", "imported_under", "points_deducted", "posted_at", "score", "state"]}',NULL);
INSERT INTO "events" VALUES(55,'2030-07-10 12:00:00.000000','2030-07-10 12:00:00.000000','grade',NULL,1,NULL,5,5,NULL,NULL,'{"score": null, "grade": null, "excused": false, "latePolicyStatus": null, "secondsLateOverride": null, "extraAttempts": 0}','{"score": 0.0, "grade": "0", "excused": false, "latePolicyStatus": null, "secondsLateOverride": null, "extraAttempts": 0}',NULL,'late_policy');
INSERT INTO "events" VALUES(56,'2030-07-10 12:00:00.000000','2030-07-10 12:00:00.000000','grade',NULL,1,NULL,5,7,NULL,NULL,'{"score": null, "grade": null, "excused": false, "latePolicyStatus": null, "secondsLateOverride": null, "extraAttempts": 0}','{"score": 0.0, "grade": "0", "excused": false, "latePolicyStatus": null, "secondsLateOverride": null, "extraAttempts": 0}',NULL,'late_policy');
INSERT INTO "events" VALUES(57,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','rows_created',NULL,3,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"table": "courses", "ids": [3]}','canvas');
INSERT INTO "events" VALUES(58,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','rows_created',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"table": "users", "ids": [12, 13, 14, 15, 16]}','canvas');
INSERT INTO "events" VALUES(59,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','rows_created',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"table": "user_sources", "ids": [11, 12, 13, 14, 15]}','canvas');
INSERT INTO "events" VALUES(60,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','rows_updated',NULL,3,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"table": "assignments", "ids": [13], "columns": ["ab_guid", "allowed_attempts", "allowed_extensions", "annotatable_attachment_id", "anonymous_grading", "anonymous_instructor_annotations", "anonymous_peer_reviews", "anonymous_submissions", "assignment_group_id", "automatic_peer_reviews", "checkpoints", "description", "discussion_topic", "due_at", "external_tool_tag_attributes", "final_grader_id", "freeze_on_copy", "frozen_attributes", "grade_group_students_individually", "grader_comments_visible_to_graders", "grader_count", "grader_names_visible_to_final_grader", "graders_anonymous_to_graders", "grading_standard_id", "grading_type", "group_set_id", "hide_in_gradebook", "html_url", "important_dates", "integration_data", "integration_id", "intra_group_peer_reviews", "is_quiz_assignment", "lock_at", "moderated_grading", "muted", "name", "omit_from_final_grade", "only_visible_to_overrides", "original_assignment_id", "original_assignment_name", "original_course_id", "original_lti_resource_link_id", "original_quiz_id", "peer_review_count", "peer_reviews", "peer_reviews_assign_at", "points_possible", "position", "post_manually", "post_to_sis", "quiz_id", "require_lockdown_browser", "sis_id", "state", "submission_types", "submissions_download_url", "turnitin_enabled", "turnitin_settings", "unlock_at", "vericite_enabled", "version"]}',NULL);
INSERT INTO "events" VALUES(61,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','rows_created',NULL,3,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"table": "overrides", "ids": [6]}',NULL);
INSERT INTO "events" VALUES(62,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','rows_created',NULL,3,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"table": "override_students", "ids": [5]}',NULL);
INSERT INTO "events" VALUES(63,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','override',NULL,3,NULL,13,12,NULL,NULL,NULL,'{"target": "ADHOC", "unassignItem": false, "dueAt": "2030-06-17T12:00:00Z", "title": "Extension"}',NULL,NULL);
INSERT INTO "events" VALUES(64,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','rows_updated',NULL,3,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"table": "assignments", "ids": [13], "columns": ["ab_guid", "allowed_attempts", "allowed_extensions", "annotatable_attachment_id", "anonymous_grading", "anonymous_instructor_annotations", "anonymous_peer_reviews", "anonymous_submissions", "assignment_group_id", "automatic_peer_reviews", "checkpoints", "description", "discussion_topic", "due_at", "external_tool_tag_attributes", "final_grader_id", "freeze_on_copy", "frozen_attributes", "grade_group_students_individually", "grader_comments_visible_to_graders", "grader_count", "grader_names_visible_to_final_grader", "graders_anonymous_to_graders", "grading_standard_id", "grading_type", "group_set_id", "hide_in_gradebook", "html_url", "important_dates", "integration_data", "integration_id", "intra_group_peer_reviews", "is_quiz_assignment", "lock_at", "moderated_grading", "muted", "name", "omit_from_final_grade", "only_visible_to_overrides", "original_assignment_id", "original_assignment_name", "original_course_id", "original_lti_resource_link_id", "original_quiz_id", "peer_review_count", "peer_reviews", "peer_reviews_assign_at", "points_possible", "position", "post_manually", "post_to_sis", "quiz_id", "require_lockdown_browser", "sis_id", "state", "submission_types", "submissions_download_url", "turnitin_enabled", "turnitin_settings", "unlock_at", "vericite_enabled", "version"]}','canvas');
INSERT INTO "events" VALUES(65,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','rows_updated',NULL,3,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"table": "overrides", "ids": [6], "columns": ["assignment_id", "course_id", "due_at", "due_at_overridden", "external_ids", "group_id", "lock_at", "lock_at_overridden", "section_id", "source_id", "target", "title", "unassign_item", "unlock_at", "unlock_at_overridden"]}','canvas');
INSERT INTO "events" VALUES(66,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','rows_updated',NULL,3,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"table": "assignments", "ids": [13], "columns": ["ab_guid", "allowed_attempts", "allowed_extensions", "annotatable_attachment_id", "anonymous_grading", "anonymous_instructor_annotations", "anonymous_peer_reviews", "anonymous_submissions", "assignment_group_id", "automatic_peer_reviews", "checkpoints", "description", "discussion_topic", "due_at", "external_tool_tag_attributes", "final_grader_id", "freeze_on_copy", "frozen_attributes", "grade_group_students_individually", "grader_comments_visible_to_graders", "grader_count", "grader_names_visible_to_final_grader", "graders_anonymous_to_graders", "grading_standard_id", "grading_type", "group_set_id", "hide_in_gradebook", "html_url", "important_dates", "integration_data", "integration_id", "intra_group_peer_reviews", "is_quiz_assignment", "lock_at", "moderated_grading", "muted", "name", "omit_from_final_grade", "only_visible_to_overrides", "original_assignment_id", "original_assignment_name", "original_course_id", "original_lti_resource_link_id", "original_quiz_id", "peer_review_count", "peer_reviews", "peer_reviews_assign_at", "points_possible", "position", "post_manually", "post_to_sis", "quiz_id", "require_lockdown_browser", "sis_id", "state", "submission_types", "submissions_download_url", "turnitin_enabled", "turnitin_settings", "unlock_at", "vericite_enabled", "version"]}',NULL);
INSERT INTO "events" VALUES(67,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','rows_deleted',NULL,3,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"table": "overrides", "ids": [6], "submission_ids": []}',NULL);
INSERT INTO "events" VALUES(68,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','rows_created',NULL,3,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"table": "overrides", "ids": [7]}',NULL);
INSERT INTO "events" VALUES(69,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','rows_created',NULL,3,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"table": "override_students", "ids": [6]}',NULL);
INSERT INTO "events" VALUES(70,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','override',NULL,3,NULL,13,12,NULL,NULL,'{"target": "ADHOC", "unassignItem": false, "dueAt": "2030-06-17T12:00:00Z", "title": "Extension"}','{"target": "ADHOC", "unassignItem": false, "dueAt": "2030-06-19T12:00:00Z", "title": "Extension"}',NULL,NULL);
INSERT INTO "events" VALUES(71,'2026-12-25 10:35:55.676304','2026-12-25 10:35:55.676304','rows_created',NULL,4,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"table": "courses", "ids": [4]}',NULL);
INSERT INTO "events" VALUES(72,'2026-12-25 10:35:55.676304','2026-12-25 10:35:55.676304','rows_created',NULL,4,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"table": "sections", "ids": [8]}',NULL);
INSERT INTO "events" VALUES(73,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','rows_created',NULL,3,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"table": "sections", "ids": [9]}',NULL);
INSERT INTO "events" VALUES(74,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','section_deleted',NULL,3,NULL,NULL,NULL,NULL,9,NULL,NULL,NULL,NULL);
INSERT INTO "events" VALUES(75,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','rows_deleted',NULL,3,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"table": "sections", "ids": [9], "submission_ids": []}',NULL);
INSERT INTO "events" VALUES(76,'2026-12-25 17:43:03.578703','2026-12-25 17:43:03.578703','rows_created',NULL,4,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"table": "course_instances", "ids": [1]}',NULL);
INSERT INTO "events" VALUES(77,'2026-12-25 17:43:03.578703','2026-12-25 17:43:03.578703','rows_updated',NULL,4,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"table": "assessments", "ids": [4], "columns": ["config", "course_id", "named_students", "source_id", "uuid", "version"]}',NULL);
INSERT INTO "events" VALUES(78,'2026-12-25 17:43:03.578703','2026-12-25 17:43:03.578703','access_rules','Quiz 1',4,NULL,NULL,NULL,4,NULL,'{"allowAccess": [{"credit": 100, "startDate": "2030-06-01T12:00:00", "endDate": "2030-06-20T12:00:00"}]}','{"allowAccess": [{"credit": 100}]}',NULL,NULL);
INSERT INTO "events" VALUES(79,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','rows_created',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"table": "terms", "ids": [1]}',NULL);
INSERT INTO "events" VALUES(80,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','rows_updated',NULL,1,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"table": "courses", "ids": [1], "columns": ["term_id"]}',NULL);
INSERT INTO "events" VALUES(81,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','rows_created',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"table": "custom_grade_statuses", "ids": [1]}',NULL);
INSERT INTO "events" VALUES(82,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','rows_updated',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"table": "users", "ids": [5], "columns": ["avatar_url", "sortable_name"]}',NULL);
INSERT INTO "events" VALUES(83,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','rows_updated',NULL,1,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"table": "groups", "ids": [1], "columns": ["sis_id"]}',NULL);
INSERT INTO "events" VALUES(84,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','rows_created',NULL,1,4,NULL,NULL,NULL,NULL,NULL,NULL,'{"table": "course_nicknames", "ids": [1]}',NULL);
INSERT INTO "events" VALUES(85,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','rows_created',NULL,1,1,NULL,NULL,NULL,NULL,NULL,NULL,'{"table": "accommodations", "ids": [1]}',NULL);
INSERT INTO "events" VALUES(86,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','accommodation',NULL,1,1,NULL,6,NULL,NULL,NULL,'{"extraDays": 2, "extraDaysOnExams": true, "timeLimitMultiplier": 1.5, "startsAt": "2030-06-10T12:00:00Z", "endsAt": null}',NULL,NULL);
INSERT INTO "events" VALUES(87,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','rows_created',NULL,1,1,NULL,NULL,NULL,NULL,NULL,NULL,'{"table": "override_scores", "ids": [1]}',NULL);
INSERT INTO "events" VALUES(88,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','override_score',NULL,1,1,NULL,4,NULL,NULL,'{"overrideScore": null, "customGradeStatus": null}','{"overrideScore": 91.5, "customGradeStatus": null}',NULL,NULL);
INSERT INTO "events" VALUES(89,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','rows_updated',NULL,1,1,NULL,NULL,NULL,NULL,NULL,NULL,'{"table": "override_scores", "ids": [1], "columns": ["custom_grade_status_id"]}',NULL);
INSERT INTO "events" VALUES(90,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','override_score',NULL,1,1,NULL,4,NULL,NULL,'{"overrideScore": 91.5, "customGradeStatus": null}','{"overrideScore": 91.5, "customGradeStatus": "Resit"}',NULL,NULL);
INSERT INTO "events" VALUES(91,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','rows_created',NULL,1,1,NULL,NULL,NULL,NULL,NULL,NULL,'{"table": "assignments", "ids": [14]}',NULL);
INSERT INTO "events" VALUES(92,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','dates',NULL,1,1,14,NULL,NULL,NULL,NULL,'{"unlockAt": null, "dueAt": null, "lockAt": null, "peerReviewsAssignAt": null, "onlyVisibleToOverrides": false}',NULL,NULL);
INSERT INTO "events" VALUES(93,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','rows_updated',NULL,1,1,NULL,NULL,NULL,NULL,NULL,NULL,'{"table": "assignments", "ids": [14], "columns": ["position"]}',NULL);
INSERT INTO "events" VALUES(94,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','assignment_created',NULL,1,1,14,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "events" VALUES(95,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','rows_created',NULL,1,1,NULL,NULL,NULL,NULL,NULL,NULL,'{"table": "submissions", "ids": [60, 61, 62, 63, 64]}',NULL);
INSERT INTO "events" VALUES(96,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','rows_updated',NULL,1,4,NULL,NULL,NULL,NULL,NULL,NULL,'{"table": "submissions", "ids": [60], "columns": ["attempt", "body", "is_blank", "source_id", "state", "submission_type", "submitted_at", "url"]}',NULL);
INSERT INTO "events" VALUES(97,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','rows_updated',NULL,1,4,NULL,NULL,NULL,NULL,NULL,NULL,'{"table": "files", "ids": [1], "columns": ["attempt", "course_id", "position", "submission_id"]}',NULL);
INSERT INTO "events" VALUES(98,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','rows_updated',NULL,1,1,NULL,NULL,NULL,NULL,NULL,NULL,'{"table": "submissions", "ids": [60], "columns": ["entered_grade", "entered_score", "excused", "grade", "graded_anonymously", "graded_at", "graded_automatically", "graded_by_policy", "grader_id", "imported_under", "is_blank", "points_deducted", "posted_at", "score", "source_id", "state"]}',NULL);
INSERT INTO "events" VALUES(99,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','grade',NULL,1,1,14,4,NULL,NULL,'{"score": null, "grade": null, "excused": false, "latePolicyStatus": null, "secondsLateOverride": null, "extraAttempts": 0}','{"score": 6.0, "grade": "6", "excused": false, "latePolicyStatus": null, "secondsLateOverride": null, "extraAttempts": 0}',NULL,NULL);
INSERT INTO "events" VALUES(100,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','rows_updated',NULL,1,1,NULL,NULL,NULL,NULL,NULL,NULL,'{"table": "submissions", "ids": [60], "columns": ["custom_grade_status_id", "is_blank", "late_policy_status", "seconds_late_override", "source_id"]}',NULL);
INSERT INTO "events" VALUES(101,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','grade',NULL,1,1,14,4,NULL,NULL,'{"score": 6.0, "grade": "6", "excused": false, "latePolicyStatus": null, "secondsLateOverride": null, "extraAttempts": 0}','{"score": 6.0, "grade": "6", "excused": false, "latePolicyStatus": "none", "secondsLateOverride": null, "extraAttempts": 0, "customGradeStatus": "Resit"}',NULL,NULL);
INSERT INTO "events" VALUES(102,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','rows_created',NULL,1,1,NULL,NULL,NULL,NULL,NULL,NULL,'{"table": "progresses", "ids": [1]}',NULL);
CREATE TABLE files (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	created_at DATETIME NOT NULL, 
	updated_at DATETIME NOT NULL, 
	user_id INTEGER NOT NULL, 
	state VARCHAR(40) NOT NULL, 
	"key" VARCHAR NOT NULL, 
	secret VARCHAR NOT NULL, 
	name VARCHAR NOT NULL, 
	size INTEGER NOT NULL, 
	attempt INTEGER NOT NULL, 
	position INTEGER NOT NULL, 
	course_id INTEGER, 
	submission_id INTEGER, 
	CONSTRAINT fk_files_user_id FOREIGN KEY(user_id) REFERENCES users (id), 
	CONSTRAINT fk_files_course_id FOREIGN KEY(course_id) REFERENCES courses (id), 
	CONSTRAINT fk_files_submission_id FOREIGN KEY(submission_id) REFERENCES submissions (id) ON DELETE SET NULL
);
INSERT INTO "files" VALUES(1,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',4,'stored','996e5dc9d3ccdc4a3f9ddf99c429df88','a0257a392bea36370652d93f6309838e1eb7dc239acdfb6e8b9f4b6f516ed38b','essay.pdf',4,1,1,1,60);
INSERT INTO "files" VALUES(2,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',4,'stored','ba795fd493ef2d4d24a4b80563fd3da2','3f12711fd1257a3b7ccc06dd2813a0e3736ce5815c16519be63d3dbfaacb3381','draft.pdf',4,0,0,NULL,NULL);
CREATE TABLE grading_periods (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	created_at DATETIME NOT NULL, 
	updated_at DATETIME NOT NULL, 
	course_id INTEGER NOT NULL, 
	source_id VARCHAR, 
	export_id VARCHAR, 
	title VARCHAR NOT NULL, 
	start_date DATETIME NOT NULL, 
	end_date DATETIME NOT NULL, 
	close_date DATETIME NOT NULL, 
	weight FLOAT, 
	CONSTRAINT fk_grading_periods_course_id FOREIGN KEY(course_id) REFERENCES courses (id), 
	CONSTRAINT uq_grading_periods_course_id_source_id UNIQUE (course_id, source_id)
);
INSERT INTO "grading_periods" VALUES(1,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,'Term','2030-06-01 12:00:00.000000','2030-09-08 12:00:00.000000','2030-09-08 12:00:00.000000',NULL);
CREATE TABLE grading_standards (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	created_at DATETIME NOT NULL, 
	updated_at DATETIME NOT NULL, 
	course_id INTEGER NOT NULL, 
	source_id VARCHAR, 
	export_id VARCHAR, 
	title VARCHAR NOT NULL, 
	scheme JSON NOT NULL, 
	is_course_default BOOLEAN NOT NULL, 
	CONSTRAINT fk_grading_standards_course_id FOREIGN KEY(course_id) REFERENCES courses (id), 
	CONSTRAINT uq_grading_standards_course_id_source_id UNIQUE (course_id, source_id)
);
INSERT INTO "grading_standards" VALUES(1,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,'Own','[{"name": "Yes", "value": 0.0}]',0);
CREATE TABLE group_members (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	created_at DATETIME NOT NULL, 
	updated_at DATETIME NOT NULL, 
	course_id INTEGER NOT NULL, 
	group_set_id INTEGER NOT NULL, 
	group_id INTEGER NOT NULL, 
	user_id INTEGER NOT NULL, 
	is_imported BOOLEAN NOT NULL, 
	CONSTRAINT fk_group_members_course_id FOREIGN KEY(course_id) REFERENCES courses (id), 
	CONSTRAINT fk_group_members_group_id FOREIGN KEY(group_id) REFERENCES groups (id) ON DELETE CASCADE, 
	CONSTRAINT fk_group_members_group_set_id FOREIGN KEY(group_set_id) REFERENCES group_sets (id) ON DELETE CASCADE, 
	CONSTRAINT fk_group_members_user_id FOREIGN KEY(user_id) REFERENCES users (id), 
	CONSTRAINT uq_group_members_user_id_group_set_id UNIQUE (user_id, group_set_id)
);
INSERT INTO "group_members" VALUES(1,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,1,1,4,1);
INSERT INTO "group_members" VALUES(2,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,1,1,6,1);
INSERT INTO "group_members" VALUES(3,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,1,2,5,1);
CREATE TABLE group_sets (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	created_at DATETIME NOT NULL, 
	updated_at DATETIME NOT NULL, 
	course_id INTEGER NOT NULL, 
	source_id VARCHAR, 
	export_id VARCHAR, 
	name VARCHAR NOT NULL, 
	member_limit INTEGER, sis_id VARCHAR, 
	CONSTRAINT fk_group_sets_course_id FOREIGN KEY(course_id) REFERENCES courses (id), 
	CONSTRAINT uq_group_sets_course_id_source_id UNIQUE (course_id, source_id)
);
INSERT INTO "group_sets" VALUES(1,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,'1',NULL,'Studios',NULL,NULL);
INSERT INTO "group_sets" VALUES(2,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,'Spare',NULL,NULL);
INSERT INTO "group_sets" VALUES(3,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',2,NULL,NULL,'Labs',NULL,NULL);
CREATE TABLE groups (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	created_at DATETIME NOT NULL, 
	updated_at DATETIME NOT NULL, 
	course_id INTEGER NOT NULL, 
	source_id VARCHAR, 
	export_id VARCHAR, 
	group_set_id INTEGER NOT NULL, 
	name VARCHAR NOT NULL, 
	deleted BOOLEAN NOT NULL, sis_id VARCHAR, 
	CONSTRAINT fk_groups_course_id FOREIGN KEY(course_id) REFERENCES courses (id), 
	CONSTRAINT fk_groups_group_set_id FOREIGN KEY(group_set_id) REFERENCES group_sets (id) ON DELETE CASCADE, 
	CONSTRAINT uq_groups_course_id_source_id UNIQUE (course_id, source_id)
);
INSERT INTO "groups" VALUES(1,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,'Owls',NULL,1,'Owls',0,'owls');
INSERT INTO "groups" VALUES(2,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,'Larks',NULL,1,'Larks',0,NULL);
CREATE TABLE idempotency_keys (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	created_at DATETIME NOT NULL, 
	updated_at DATETIME NOT NULL, 
	digest VARCHAR NOT NULL, 
	body_digest VARCHAR NOT NULL, 
	outcomes JSON NOT NULL, 
	answer VARCHAR, 
	CONSTRAINT uq_idempotency_keys_digest UNIQUE (digest)
);
INSERT INTO "idempotency_keys" VALUES(1,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','6bd3ab700747e088a76d9b26793c4db174d1bf41de3a2a122fbf9a8713afb0d1','e1fb492e02effad11ce35e7c5d0cef264f27aa951be83bdd65691af3ca6e7962','{"it": {"result": 11, "warnings": []}}','{"data":{"it":{"errors":null,"warnings":[]}}}');
CREATE TABLE imported_values (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	created_at DATETIME NOT NULL, 
	updated_at DATETIME NOT NULL, 
	course_id INTEGER NOT NULL, 
	table_name VARCHAR NOT NULL, 
	by_key JSON NOT NULL, 
	CONSTRAINT fk_imported_values_course_id FOREIGN KEY(course_id) REFERENCES courses (id), 
	CONSTRAINT uq_imported_values_course_id_table_name UNIQUE (course_id, table_name)
);
INSERT INTO "imported_values" VALUES(1,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',3,'courses','{"\"\"": {"course_code": "BIO-1", "time_zone": "America/Denver", "state": "available", "hide_score_statistics": false, "post_manually": false, "apply_group_weights": false, "hide_final_grades": false, "use_built_in_scheme": false, "name": "Biology", "id": 3}}');
INSERT INTO "imported_values" VALUES(2,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',3,'sections','{"\"2\"": {"name": "South", "sis_id": null, "id": 7}, "\"1\"": {"name": "North", "sis_id": null, "id": 6}}');
INSERT INTO "imported_values" VALUES(3,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',3,'enrollments','{"[6,[16,\"TeacherEnrollment\",null]]": {"user_id": 16, "section_id": 6, "type": "TeacherEnrollment", "state": "active", "never_admitted": false, "limit_privileges_to_course_section": false, "associated_user_id": null, "id": 18}, "[7,[13,\"StudentEnrollment\",null]]": {"user_id": 13, "section_id": 7, "type": "StudentEnrollment", "state": "active", "never_admitted": false, "limit_privileges_to_course_section": false, "associated_user_id": null, "id": 15}, "[7,[15,\"StudentEnrollment\",null]]": {"user_id": 15, "section_id": 7, "type": "StudentEnrollment", "state": "active", "never_admitted": false, "limit_privileges_to_course_section": false, "associated_user_id": null, "id": 17}, "[6,[14,\"StudentEnrollment\",null]]": {"user_id": 14, "section_id": 6, "type": "StudentEnrollment", "state": "active", "never_admitted": false, "limit_privileges_to_course_section": false, "associated_user_id": null, "id": 16}, "[6,[12,\"StudentEnrollment\",null]]": {"user_id": 12, "section_id": 6, "type": "StudentEnrollment", "state": "active", "never_admitted": false, "limit_privileges_to_course_section": false, "associated_user_id": null, "id": 14}}');
INSERT INTO "imported_values" VALUES(4,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',3,'assignment_groups','{"\"1\"": {"name": "Assignments", "position": 1, "group_weight": 0.0, "sis_id": null, "drop_lowest": null, "drop_highest": null, "id": 4}}');
INSERT INTO "imported_values" VALUES(5,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',3,'assignments','{"\"10\"": {"name": "Essay", "description": null, "state": "published", "assignment_group_id": 4, "position": 1, "unlock_at": null, "due_at": "2030-06-15T12:00:00+00:00", "lock_at": null, "only_visible_to_overrides": false, "important_dates": false, "points_possible": 10.0, "grading_type": "points", "grading_standard_id": null, "omit_from_final_grade": false, "hide_in_gradebook": false, "post_manually": false, "muted": false, "submission_types": ["online_text_entry"], "allowed_extensions": [], "allowed_attempts": null, "require_lockdown_browser": false, "group_set_id": null, "grade_group_students_individually": false, "peer_reviews": false, "automatic_peer_reviews": false, "anonymous_peer_reviews": false, "intra_group_peer_reviews": false, "peer_review_count": 0, "peer_reviews_assign_at": null, "moderated_grading": false, "grader_count": 0, "final_grader_id": null, "grader_comments_visible_to_graders": true, "graders_anonymous_to_graders": false, "grader_names_visible_to_final_grader": true, "anonymous_grading": false, "anonymous_instructor_annotations": false, "anonymous_submissions": false, "turnitin_enabled": false, "vericite_enabled": false, "turnitin_settings": null, "freeze_on_copy": false, "frozen_attributes": [], "post_to_sis": false, "sis_id": null, "integration_id": null, "integration_data": null, "external_tool_tag_attributes": null, "is_quiz_assignment": false, "quiz_id": null, "discussion_topic": null, "checkpoints": null, "annotatable_attachment_id": null, "html_url": null, "submissions_download_url": null, "ab_guid": [], "original_course_id": null, "original_assignment_id": null, "original_assignment_name": null, "original_lti_resource_link_id": null, "original_quiz_id": null, "id": 13}}');
INSERT INTO "imported_values" VALUES(6,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',3,'assignment_groups never_drop','{"\"1\"": {"never_drop": [], "id": 4}}');
INSERT INTO "imported_values" VALUES(7,'2026-12-25 10:35:55.676304','2026-12-25 10:35:55.676304',4,'courses','{"\"\"": {"course_code": "GEO 1", "time_zone": "America/Chicago", "name": "Geology, Summer", "id": 4}}');
INSERT INTO "imported_values" VALUES(8,'2026-12-25 10:35:55.676304','2026-12-25 17:43:03.578703',4,'assessments','{"\"00000000-0000-4000-8000-000000000001\"": {"uuid": "00000000-0000-4000-8000-000000000001", "config": {"uuid": "00000000-0000-4000-8000-000000000001", "type": "Exam", "title": "Quiz 1", "set": "Quiz", "number": "1", "allowAccess": [{"credit": 100}]}, "named_students": [], "id": 4}}');
INSERT INTO "imported_values" VALUES(9,'2026-12-25 17:43:03.578703','2026-12-25 17:43:03.578703',4,'course_instances','{"\"00000000-0000-4000-8000-000000000009\"": {"origin": "00000000-0000-4000-8000-000000000009", "name": "Su30", "config": {"uuid": "00000000-0000-4000-8000-000000000009", "longName": "Summer", "publishing": {"startDate": "2001-01-01T00:00:00", "endDate": "2001-06-01T00:00:00"}}, "assessment_sets": [], "id": 1}}');
CREATE TABLE label_members (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	created_at DATETIME NOT NULL, 
	updated_at DATETIME NOT NULL, 
	course_id INTEGER NOT NULL, 
	label_id INTEGER NOT NULL, 
	user_id INTEGER NOT NULL, 
	CONSTRAINT fk_label_members_course_id FOREIGN KEY(course_id) REFERENCES courses (id), 
	CONSTRAINT fk_label_members_label_id FOREIGN KEY(label_id) REFERENCES student_labels (id) ON DELETE CASCADE, 
	CONSTRAINT fk_label_members_user_id FOREIGN KEY(user_id) REFERENCES users (id), 
	CONSTRAINT uq_label_members_user_id_label_id UNIQUE (user_id, label_id)
);
INSERT INTO "label_members" VALUES(1,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,1,5);
INSERT INTO "label_members" VALUES(2,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,1,6);
CREATE TABLE late_policies (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	created_at DATETIME NOT NULL, 
	updated_at DATETIME NOT NULL, 
	course_id INTEGER NOT NULL, 
	late_submission_deduction_enabled BOOLEAN NOT NULL, 
	late_submission_deduction FLOAT NOT NULL, 
	late_submission_interval VARCHAR(40) NOT NULL, 
	late_submission_minimum_percent_enabled BOOLEAN NOT NULL, 
	late_submission_minimum_percent FLOAT NOT NULL, 
	missing_submission_deduction_enabled BOOLEAN NOT NULL, 
	missing_submission_deduction FLOAT NOT NULL, 
	applied_until DATETIME NOT NULL, 
	CONSTRAINT fk_late_policies_course_id FOREIGN KEY(course_id) REFERENCES courses (id), 
	CONSTRAINT uq_late_policies_course_id UNIQUE (course_id)
);
INSERT INTO "late_policies" VALUES(1,'2030-07-10 12:00:00.000000','2030-07-10 12:00:00.000000',1,1,10.0,'day',0,0.0,1,100.0,'2030-07-10 12:00:00.000000');
CREATE TABLE override_scores (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	created_at DATETIME NOT NULL, 
	updated_at DATETIME NOT NULL, 
	course_id INTEGER NOT NULL, 
	user_id INTEGER NOT NULL, 
	grading_period_id INTEGER, 
	score FLOAT, 
	custom_grade_status_id INTEGER, 
	CONSTRAINT uq_override_scores_course_id_user_id_grading_period_id UNIQUE (course_id, user_id, grading_period_id), 
	CONSTRAINT fk_override_scores_course_id FOREIGN KEY(course_id) REFERENCES courses (id), 
	CONSTRAINT fk_override_scores_user_id FOREIGN KEY(user_id) REFERENCES users (id), 
	CONSTRAINT fk_override_scores_grading_period_id FOREIGN KEY(grading_period_id) REFERENCES grading_periods (id) ON DELETE CASCADE, 
	CONSTRAINT fk_override_scores_custom_grade_status_id FOREIGN KEY(custom_grade_status_id) REFERENCES custom_grade_statuses (id)
);
INSERT INTO "override_scores" VALUES(1,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,4,NULL,91.5,1);
CREATE TABLE override_students (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	created_at DATETIME NOT NULL, 
	updated_at DATETIME NOT NULL, 
	course_id INTEGER NOT NULL, 
	override_id INTEGER NOT NULL, 
	assignment_id INTEGER NOT NULL, 
	user_id INTEGER NOT NULL, 
	CONSTRAINT fk_override_students_assignment_id FOREIGN KEY(assignment_id) REFERENCES assignments (id), 
	CONSTRAINT fk_override_students_course_id FOREIGN KEY(course_id) REFERENCES courses (id), 
	CONSTRAINT fk_override_students_override_id FOREIGN KEY(override_id) REFERENCES overrides (id) ON DELETE CASCADE, 
	CONSTRAINT fk_override_students_user_id FOREIGN KEY(user_id) REFERENCES users (id), 
	CONSTRAINT uq_override_students_user_id_assignment_id UNIQUE (user_id, assignment_id)
);
INSERT INTO "override_students" VALUES(1,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,1,1,4);
INSERT INTO "override_students" VALUES(2,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,2,1,6);
INSERT INTO "override_students" VALUES(3,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,3,5,4);
INSERT INTO "override_students" VALUES(4,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,5,12,5);
INSERT INTO "override_students" VALUES(6,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',3,7,13,12);
CREATE TABLE overrides (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	created_at DATETIME NOT NULL, 
	updated_at DATETIME NOT NULL, 
	course_id INTEGER NOT NULL, 
	source_id VARCHAR, 
	export_id VARCHAR, 
	assignment_id INTEGER NOT NULL, 
	target VARCHAR(40) NOT NULL, 
	section_id INTEGER, 
	group_id INTEGER, 
	title VARCHAR, 
	unassign_item BOOLEAN NOT NULL, 
	unlock_at DATETIME, 
	unlock_at_overridden BOOLEAN NOT NULL, 
	due_at DATETIME, 
	due_at_overridden BOOLEAN NOT NULL, 
	lock_at DATETIME, 
	lock_at_overridden BOOLEAN NOT NULL, 
	external_ids JSON, 
	CONSTRAINT ck_overrides_section CHECK ((target = 'CourseSection') = (section_id IS NOT NULL)), 
	CONSTRAINT ck_overrides_group CHECK ((target = 'Group') = (group_id IS NOT NULL)), 
	CONSTRAINT fk_overrides_assignment_id FOREIGN KEY(assignment_id) REFERENCES assignments (id), 
	CONSTRAINT fk_overrides_course_id FOREIGN KEY(course_id) REFERENCES courses (id), 
	CONSTRAINT fk_overrides_group_id FOREIGN KEY(group_id) REFERENCES groups (id) ON DELETE CASCADE, 
	CONSTRAINT fk_overrides_section_id FOREIGN KEY(section_id) REFERENCES sections (id) ON DELETE CASCADE, 
	CONSTRAINT uq_overrides_assignment_id_group_id UNIQUE (assignment_id, group_id), 
	CONSTRAINT uq_overrides_assignment_id_section_id UNIQUE (assignment_id, section_id), 
	CONSTRAINT uq_overrides_assignment_id_source_id UNIQUE (assignment_id, source_id)
);
INSERT INTO "overrides" VALUES(1,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,1,'ADHOC',NULL,NULL,'amy''s illness',0,NULL,0,'2030-06-15 12:00:00.000000',1,NULL,0,NULL);
INSERT INTO "overrides" VALUES(2,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,1,'ADHOC',NULL,NULL,'cy''s illness',0,NULL,0,'2030-06-27 12:00:00.000000',1,NULL,0,NULL);
INSERT INTO "overrides" VALUES(3,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,5,'ADHOC',NULL,NULL,'Medical',0,NULL,0,'2030-06-14 12:00:00.000000',1,NULL,0,NULL);
INSERT INTO "overrides" VALUES(4,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,9,'CourseSection',2,NULL,NULL,0,NULL,0,NULL,0,NULL,0,NULL);
INSERT INTO "overrides" VALUES(5,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,12,'ADHOC',NULL,NULL,'Extension',0,NULL,0,'2030-06-11 12:00:00.000000',1,NULL,0,NULL);
INSERT INTO "overrides" VALUES(7,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',3,NULL,NULL,13,'ADHOC',NULL,NULL,'Extension',0,NULL,0,'2030-06-19 12:00:00.000000',1,NULL,0,NULL);
CREATE TABLE peer_review_rounds (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	assignment_id INTEGER NOT NULL, 
	created_at DATETIME NOT NULL, 
	updated_at DATETIME NOT NULL, 
	held_at DATETIME NOT NULL, 
	dealt_ids JSON NOT NULL, 
	waiting_ids JSON NOT NULL, 
	has_waiting BOOLEAN NOT NULL, 
	CONSTRAINT uq_peer_review_rounds_assignment_id UNIQUE (assignment_id), 
	CONSTRAINT fk_peer_review_rounds_assignment_id FOREIGN KEY(assignment_id) REFERENCES assignments (id) ON DELETE CASCADE
);
INSERT INTO "peer_review_rounds" VALUES(1,2,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','[]','[]',0);
CREATE TABLE peer_reviews (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	created_at DATETIME NOT NULL, 
	updated_at DATETIME NOT NULL, 
	course_id INTEGER NOT NULL, 
	source_id VARCHAR, 
	export_id VARCHAR, 
	assignment_id INTEGER NOT NULL, 
	submission_id INTEGER NOT NULL, 
	reviewer_id INTEGER NOT NULL, 
	completed BOOLEAN NOT NULL, 
	CONSTRAINT fk_peer_reviews_assignment_id FOREIGN KEY(assignment_id) REFERENCES assignments (id), 
	CONSTRAINT fk_peer_reviews_course_id FOREIGN KEY(course_id) REFERENCES courses (id), 
	CONSTRAINT fk_peer_reviews_reviewer_id FOREIGN KEY(reviewer_id) REFERENCES users (id), 
	CONSTRAINT fk_peer_reviews_submission_id FOREIGN KEY(submission_id) REFERENCES submissions (id) ON DELETE CASCADE, 
	CONSTRAINT uq_peer_reviews_submission_id_reviewer_id UNIQUE (submission_id, reviewer_id)
);
INSERT INTO "peer_reviews" VALUES(1,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,2,8,4,0);
INSERT INTO "peer_reviews" VALUES(2,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,2,10,5,1);
INSERT INTO "peer_reviews" VALUES(3,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,2,6,7,0);
CREATE TABLE progresses (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	created_at DATETIME NOT NULL, 
	updated_at DATETIME NOT NULL, 
	course_id INTEGER NOT NULL, 
	user_id INTEGER, 
	tag VARCHAR NOT NULL, 
	message VARCHAR NOT NULL, 
	CONSTRAINT fk_progresses_course_id FOREIGN KEY(course_id) REFERENCES courses (id), 
	CONSTRAINT fk_progresses_user_id FOREIGN KEY(user_id) REFERENCES users (id)
);
INSERT INTO "progresses" VALUES(1,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,1,'post_assignment_grades','Posted 0 submissions.');
CREATE TABLE provisional_grades (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	created_at DATETIME NOT NULL, 
	updated_at DATETIME NOT NULL, 
	course_id INTEGER NOT NULL, 
	source_id VARCHAR, 
	export_id VARCHAR, 
	assignment_id INTEGER NOT NULL, 
	submission_id INTEGER NOT NULL, 
	scorer_id INTEGER, 
	score FLOAT, 
	grade VARCHAR, 
	selected BOOLEAN NOT NULL, 
	CONSTRAINT fk_provisional_grades_assignment_id FOREIGN KEY(assignment_id) REFERENCES assignments (id), 
	CONSTRAINT fk_provisional_grades_course_id FOREIGN KEY(course_id) REFERENCES courses (id), 
	CONSTRAINT fk_provisional_grades_scorer_id FOREIGN KEY(scorer_id) REFERENCES users (id), 
	CONSTRAINT fk_provisional_grades_submission_id FOREIGN KEY(submission_id) REFERENCES submissions (id) ON DELETE CASCADE, 
	CONSTRAINT uq_provisional_grades_submission_id_scorer_id UNIQUE (submission_id, scorer_id)
);
INSERT INTO "provisional_grades" VALUES(1,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,4,16,3,4.0,'4',0);
INSERT INTO "provisional_grades" VALUES(2,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,4,16,2,4.0,'4',1);
CREATE TABLE rubric_assessments (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	created_at DATETIME NOT NULL, 
	updated_at DATETIME NOT NULL, 
	course_id INTEGER NOT NULL, 
	source_id VARCHAR, 
	export_id VARCHAR, 
	association_id INTEGER NOT NULL, 
	submission_id INTEGER NOT NULL, 
	assessment_type VARCHAR(40) NOT NULL, 
	assessor_id INTEGER, 
	version INTEGER NOT NULL, 
	artifact_attempt INTEGER, 
	score FLOAT, 
	marks JSON NOT NULL, 
	earlier_attempts JSON NOT NULL, 
	CONSTRAINT fk_rubric_assessments_assessor_id FOREIGN KEY(assessor_id) REFERENCES users (id), 
	CONSTRAINT fk_rubric_assessments_association_id FOREIGN KEY(association_id) REFERENCES rubric_associations (id), 
	CONSTRAINT fk_rubric_assessments_course_id FOREIGN KEY(course_id) REFERENCES courses (id), 
	CONSTRAINT fk_rubric_assessments_submission_id FOREIGN KEY(submission_id) REFERENCES submissions (id) ON DELETE CASCADE, 
	CONSTRAINT uq_rubric_assessments_assessor UNIQUE (submission_id, association_id, assessment_type, assessor_id)
);
INSERT INTO "rubric_assessments" VALUES(1,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,1,1,'grading',1,1,1,6.0,'[{"criterion_id": "line", "rating_id": "line6", "points": 6.0, "comments": "unposted mark on amy"}]','[]');
INSERT INTO "rubric_assessments" VALUES(2,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,1,3,'grading',1,1,1,6.0,'[{"criterion_id": "line", "rating_id": "line6", "points": 6.0, "comments": "unposted mark on cy"}]','[]');
INSERT INTO "rubric_assessments" VALUES(3,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,2,10,'peer_review',5,1,1,2.0,'[{"criterion_id": "line", "rating_id": "line2", "points": 2.0}]','[]');
INSERT INTO "rubric_assessments" VALUES(4,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,2,10,'grading',1,1,1,10.0,'[{"criterion_id": "line", "rating_id": "line10", "points": 10.0}]','[]');
INSERT INTO "rubric_assessments" VALUES(5,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,3,25,'grading',1,1,1,6.0,'[{"criterion_id": "line", "rating_id": "line6", "points": 6.0}]','[]');
CREATE TABLE rubric_associations (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	created_at DATETIME NOT NULL, 
	updated_at DATETIME NOT NULL, 
	rubric_id INTEGER NOT NULL, 
	course_id INTEGER, 
	account_id INTEGER, 
	assignment_id INTEGER, 
	source_id VARCHAR, 
	export_id VARCHAR, 
	state VARCHAR(40) NOT NULL, 
	association_type VARCHAR(40) NOT NULL, 
	purpose VARCHAR(40) NOT NULL, 
	title VARCHAR, 
	bookmarked BOOLEAN NOT NULL, 
	use_for_grading BOOLEAN NOT NULL, 
	hide_score_total BOOLEAN NOT NULL, 
	hide_points BOOLEAN NOT NULL, 
	hide_outcome_results BOOLEAN NOT NULL, 
	saved_comments JSON, 
	CONSTRAINT ck_rubric_associations_one_owner CHECK ((course_id IS NULL) <> (account_id IS NULL)), 
	CONSTRAINT fk_rubric_associations_account_id FOREIGN KEY(account_id) REFERENCES accounts (id), 
	CONSTRAINT fk_rubric_associations_assignment_id FOREIGN KEY(assignment_id) REFERENCES assignments (id), 
	CONSTRAINT fk_rubric_associations_course_id FOREIGN KEY(course_id) REFERENCES courses (id), 
	CONSTRAINT fk_rubric_associations_rubric_id FOREIGN KEY(rubric_id) REFERENCES rubrics (id)
);
INSERT INTO "rubric_associations" VALUES(1,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,1,NULL,1,NULL,NULL,'active','Assignment','grading',NULL,1,0,0,0,0,'{"line": ["unposted mark on amy"]}');
INSERT INTO "rubric_associations" VALUES(2,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',2,1,NULL,2,NULL,NULL,'active','Assignment','grading',NULL,1,1,0,0,0,NULL);
INSERT INTO "rubric_associations" VALUES(3,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',3,1,NULL,5,NULL,NULL,'active','Assignment','grading',NULL,1,1,0,0,0,NULL);
INSERT INTO "rubric_associations" VALUES(4,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',4,1,NULL,6,NULL,NULL,'active','Assignment','grading',NULL,1,0,0,0,0,NULL);
CREATE TABLE rubric_imports (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	created_at DATETIME NOT NULL, 
	updated_at DATETIME NOT NULL, 
	course_id INTEGER, 
	account_id INTEGER, 
	user_id INTEGER, 
	state VARCHAR(40) NOT NULL, 
	rubric_ids JSON NOT NULL, 
	problems JSON NOT NULL, 
	CONSTRAINT ck_rubric_imports_one_owner CHECK ((course_id IS NULL) <> (account_id IS NULL)), 
	CONSTRAINT fk_rubric_imports_account_id FOREIGN KEY(account_id) REFERENCES accounts (id), 
	CONSTRAINT fk_rubric_imports_course_id FOREIGN KEY(course_id) REFERENCES courses (id), 
	CONSTRAINT fk_rubric_imports_user_id FOREIGN KEY(user_id) REFERENCES users (id)
);
INSERT INTO "rubric_imports" VALUES(1,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,1,'failed','[]','[{"row": 1, "message": "No row has the columns that are needed: Rubric Name, Criteria Name, Criteria Description, Criteria Enable Range, Rating Name, Rating Description, Rating Points."}]');
CREATE TABLE rubrics (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	created_at DATETIME NOT NULL, 
	updated_at DATETIME NOT NULL, 
	course_id INTEGER, 
	account_id INTEGER, 
	source_id VARCHAR, 
	export_id VARCHAR, 
	copied_from_id INTEGER, 
	version INTEGER NOT NULL, 
	state VARCHAR(40) NOT NULL, 
	title VARCHAR NOT NULL, 
	criteria JSON NOT NULL, 
	points_possible FLOAT NOT NULL, 
	free_form_criterion_comments BOOLEAN NOT NULL, 
	rating_order VARCHAR(40) NOT NULL, 
	reusable BOOLEAN NOT NULL, 
	CONSTRAINT ck_rubrics_one_owner CHECK ((course_id IS NULL) <> (account_id IS NULL)), 
	CONSTRAINT fk_rubrics_account_id FOREIGN KEY(account_id) REFERENCES accounts (id), 
	CONSTRAINT fk_rubrics_copied_from_id FOREIGN KEY(copied_from_id) REFERENCES rubrics (id), 
	CONSTRAINT fk_rubrics_course_id FOREIGN KEY(course_id) REFERENCES courses (id), 
	CONSTRAINT uq_rubrics_course_id_source_id UNIQUE (course_id, source_id)
);
INSERT INTO "rubrics" VALUES(1,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,NULL,NULL,1,'active','Drawing','[{"id": "line", "description": "line", "long_description": null, "ratings": [{"id": "line10", "description": "line 10", "long_description": null, "points": 10.0}, {"id": "line6", "description": "line 6", "long_description": null, "points": 6.0}, {"id": "line2", "description": "line 2", "long_description": null, "points": 2.0}], "criterion_use_range": true, "ignore_for_scoring": false, "learning_outcome_id": null, "vendor_guid": null, "mastery_points": null}, {"id": "tone", "description": "tone", "long_description": null, "ratings": [{"id": "tone4", "description": "tone 4", "long_description": null, "points": 4.0}, {"id": "tone0", "description": "tone 0", "long_description": null, "points": 0.0}], "criterion_use_range": false, "ignore_for_scoring": false, "learning_outcome_id": null, "vendor_guid": null, "mastery_points": null}, {"id": "care", "description": "care", "long_description": null, "ratings": [{"id": "care3", "description": "care 3", "long_description": null, "points": 3.0}], "criterion_use_range": false, "ignore_for_scoring": true, "learning_outcome_id": null, "vendor_guid": null, "mastery_points": null}]',14.0,0,'descending',0);
INSERT INTO "rubrics" VALUES(2,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,NULL,NULL,1,'active','Drawing (1)','[{"id": "line", "description": "line", "long_description": null, "ratings": [{"id": "line10", "description": "line 10", "long_description": null, "points": 10.0}, {"id": "line6", "description": "line 6", "long_description": null, "points": 6.0}, {"id": "line2", "description": "line 2", "long_description": null, "points": 2.0}], "criterion_use_range": true, "ignore_for_scoring": false, "learning_outcome_id": null, "vendor_guid": null, "mastery_points": null}, {"id": "tone", "description": "tone", "long_description": null, "ratings": [{"id": "tone4", "description": "tone 4", "long_description": null, "points": 4.0}, {"id": "tone0", "description": "tone 0", "long_description": null, "points": 0.0}], "criterion_use_range": false, "ignore_for_scoring": false, "learning_outcome_id": null, "vendor_guid": null, "mastery_points": null}, {"id": "care", "description": "care", "long_description": null, "ratings": [{"id": "care3", "description": "care 3", "long_description": null, "points": 3.0}], "criterion_use_range": false, "ignore_for_scoring": true, "learning_outcome_id": null, "vendor_guid": null, "mastery_points": null}]',14.0,0,'descending',0);
INSERT INTO "rubrics" VALUES(3,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,NULL,NULL,1,'active','Drawing (2)','[{"id": "line", "description": "line", "long_description": null, "ratings": [{"id": "line10", "description": "line 10", "long_description": null, "points": 10.0}, {"id": "line6", "description": "line 6", "long_description": null, "points": 6.0}, {"id": "line2", "description": "line 2", "long_description": null, "points": 2.0}], "criterion_use_range": true, "ignore_for_scoring": false, "learning_outcome_id": null, "vendor_guid": null, "mastery_points": null}, {"id": "tone", "description": "tone", "long_description": null, "ratings": [{"id": "tone4", "description": "tone 4", "long_description": null, "points": 4.0}, {"id": "tone0", "description": "tone 0", "long_description": null, "points": 0.0}], "criterion_use_range": false, "ignore_for_scoring": false, "learning_outcome_id": null, "vendor_guid": null, "mastery_points": null}, {"id": "care", "description": "care", "long_description": null, "ratings": [{"id": "care3", "description": "care 3", "long_description": null, "points": 3.0}], "criterion_use_range": false, "ignore_for_scoring": true, "learning_outcome_id": null, "vendor_guid": null, "mastery_points": null}]',14.0,0,'descending',0);
INSERT INTO "rubrics" VALUES(4,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,NULL,NULL,1,'active','unused rubric','[{"id": "line", "description": "line", "long_description": null, "ratings": [{"id": "line10", "description": "line 10", "long_description": null, "points": 10.0}, {"id": "line6", "description": "line 6", "long_description": null, "points": 6.0}, {"id": "line2", "description": "line 2", "long_description": null, "points": 2.0}], "criterion_use_range": true, "ignore_for_scoring": false, "learning_outcome_id": null, "vendor_guid": null, "mastery_points": null}]',10.0,0,'descending',0);
CREATE TABLE sections (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	created_at DATETIME NOT NULL, 
	updated_at DATETIME NOT NULL, 
	course_id INTEGER NOT NULL, 
	source_id VARCHAR, 
	export_id VARCHAR, 
	name VARCHAR NOT NULL, 
	sis_id VARCHAR, 
	CONSTRAINT fk_sections_course_id FOREIGN KEY(course_id) REFERENCES courses (id), 
	CONSTRAINT uq_sections_course_id_source_id UNIQUE (course_id, source_id)
);
INSERT INTO "sections" VALUES(1,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,'North',NULL,'North',NULL);
INSERT INTO "sections" VALUES(2,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,'South',NULL,'South',NULL);
INSERT INTO "sections" VALUES(3,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,'East',NULL);
INSERT INTO "sections" VALUES(4,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',2,NULL,NULL,'B',NULL);
INSERT INTO "sections" VALUES(6,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',3,'1',NULL,'North',NULL);
INSERT INTO "sections" VALUES(7,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',3,'2',NULL,'South',NULL);
INSERT INTO "sections" VALUES(8,'2026-12-25 10:35:55.676304','2026-12-25 10:35:55.676304',4,NULL,NULL,'Geology, Summer',NULL);
CREATE TABLE student_labels (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	created_at DATETIME NOT NULL, 
	updated_at DATETIME NOT NULL, 
	course_id INTEGER NOT NULL, 
	source_id VARCHAR, 
	export_id VARCHAR, 
	name VARCHAR NOT NULL, 
	color VARCHAR, 
	CONSTRAINT fk_student_labels_course_id FOREIGN KEY(course_id) REFERENCES courses (id), 
	CONSTRAINT uq_student_labels_course_id_name UNIQUE (course_id, name), 
	CONSTRAINT uq_student_labels_course_id_source_id UNIQUE (course_id, source_id)
);
INSERT INTO "student_labels" VALUES(1,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,'extra time label',NULL);
CREATE TABLE submission_comments (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	created_at DATETIME NOT NULL, 
	updated_at DATETIME NOT NULL, 
	course_id INTEGER NOT NULL, 
	source_id VARCHAR, 
	export_id VARCHAR, 
	submission_id INTEGER NOT NULL, 
	author_id INTEGER, 
	author_role VARCHAR(40) NOT NULL, 
	comment VARCHAR NOT NULL, 
	attempt INTEGER NOT NULL, 
	provisional BOOLEAN NOT NULL, 
	CONSTRAINT fk_submission_comments_author_id FOREIGN KEY(author_id) REFERENCES users (id), 
	CONSTRAINT fk_submission_comments_course_id FOREIGN KEY(course_id) REFERENCES courses (id), 
	CONSTRAINT fk_submission_comments_submission_id FOREIGN KEY(submission_id) REFERENCES submissions (id) ON DELETE CASCADE
);
INSERT INTO "submission_comments" VALUES(1,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,1,1,'staff','unposted remark',1,0);
INSERT INTO "submission_comments" VALUES(2,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,10,1,'staff','posted remark',1,0);
INSERT INTO "submission_comments" VALUES(3,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,10,5,'peer','From a reviewer',1,0);
INSERT INTO "submission_comments" VALUES(4,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,8,1,'staff','remark on bo''s draft',1,0);
INSERT INTO "submission_comments" VALUES(5,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,6,6,'owner','From the author',1,0);
INSERT INTO "submission_comments" VALUES(6,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,16,3,'staff','aide''s provisional remark',1,1);
INSERT INTO "submission_comments" VALUES(7,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,16,2,'staff','tutor''s provisional remark',1,1);
INSERT INTO "submission_comments" VALUES(8,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,25,4,'owner','Who am I?',1,0);
CREATE TABLE submissions (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	created_at DATETIME NOT NULL, 
	updated_at DATETIME NOT NULL, 
	course_id INTEGER NOT NULL, 
	source_id VARCHAR, 
	export_id VARCHAR, 
	assignment_id INTEGER NOT NULL, 
	user_id INTEGER NOT NULL, 
	anonymous_id VARCHAR NOT NULL, 
	state VARCHAR(40) NOT NULL, 
	is_blank BOOLEAN NOT NULL, 
	attempt INTEGER NOT NULL, 
	extra_attempts INTEGER NOT NULL, 
	submission_type VARCHAR(40), 
	body VARCHAR, 
	url VARCHAR, 
	submitted_at DATETIME, 
	late_policy_status VARCHAR(40), 
	seconds_late_override INTEGER, 
	score FLOAT, 
	grade VARCHAR, 
	excused BOOLEAN NOT NULL, 
	grader_id INTEGER, 
	graded_at DATETIME, 
	graded_anonymously BOOLEAN NOT NULL, 
	graded_automatically BOOLEAN NOT NULL, 
	posted_at DATETIME, graded_by_policy BOOLEAN DEFAULT 0 NOT NULL, points_deducted FLOAT, entered_score FLOAT, entered_grade VARCHAR, imported_under VARCHAR, custom_grade_status_id INTEGER CONSTRAINT fk_submissions_custom_grade_status_id REFERENCES custom_grade_statuses (id), 
	CONSTRAINT fk_submissions_assignment_id FOREIGN KEY(assignment_id) REFERENCES assignments (id), 
	CONSTRAINT fk_submissions_course_id FOREIGN KEY(course_id) REFERENCES courses (id), 
	CONSTRAINT fk_submissions_grader_id FOREIGN KEY(grader_id) REFERENCES users (id), 
	CONSTRAINT fk_submissions_user_id FOREIGN KEY(user_id) REFERENCES users (id), 
	CONSTRAINT uq_submissions_user_id_assignment_id UNIQUE (user_id, assignment_id)
);
INSERT INTO "submissions" VALUES(1,'2030-06-10 12:00:00.000000','2030-06-10 12:00:01.500000',1,NULL,NULL,1,4,'668823f544','submitted',0,2,0,'online_text_entry','Zweiter Entwurf ✓',NULL,'2030-06-10 12:00:01.500000',NULL,NULL,7.125,'7.125',0,1,'2030-06-10 12:00:00.000000',0,0,NULL,0,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "submissions" VALUES(2,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,1,5,'a2b8e596dc','submitted',0,1,0,'online_text_entry','bo''s essay',NULL,'2030-06-10 12:00:00.000000',NULL,NULL,NULL,NULL,0,NULL,NULL,0,0,NULL,0,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "submissions" VALUES(3,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,1,6,'6c92f04d7f','graded',0,1,0,'online_text_entry','cy''s essay',NULL,'2030-06-10 12:00:00.000000',NULL,NULL,3.375,'3.375',0,1,'2030-06-10 12:00:00.000000',0,0,NULL,0,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "submissions" VALUES(4,'2030-06-10 12:00:00.000000','2030-07-10 12:00:00.000000',1,NULL,NULL,1,7,'9f7f536b0f','graded',1,0,0,NULL,NULL,NULL,NULL,NULL,NULL,0.0,'0',0,NULL,'2030-07-10 12:00:00.000000',0,1,NULL,1,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "submissions" VALUES(5,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,1,8,'a3dd5d91b1','unsubmitted',1,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,0,0,NULL,0,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "submissions" VALUES(6,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,2,6,'40c55c46e0','submitted',0,1,0,'online_text_entry','cy''s draft',NULL,'2030-06-10 12:00:00.000000',NULL,NULL,NULL,NULL,0,NULL,NULL,0,0,NULL,0,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "submissions" VALUES(7,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,2,8,'e1efa6b03e','unsubmitted',1,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,0,0,NULL,0,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "submissions" VALUES(8,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,2,5,'bd8b0feead','submitted',0,1,0,'online_text_entry','bo''s draft',NULL,'2030-06-10 12:00:00.000000',NULL,NULL,NULL,NULL,0,NULL,NULL,0,0,NULL,0,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "submissions" VALUES(9,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,2,7,'b57f285074','unsubmitted',1,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,0,0,NULL,0,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "submissions" VALUES(10,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,2,4,'ab21df2f75','graded',0,1,0,'online_text_entry','amy''s draft',NULL,'2030-06-10 12:00:00.000000',NULL,NULL,10.0,'10',0,1,'2030-06-10 12:00:00.000000',0,0,'2030-06-10 12:00:00.000000',0,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "submissions" VALUES(11,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,3,4,'40f0e8bb1f','unsubmitted',1,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,0,0,NULL,0,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "submissions" VALUES(12,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,3,7,'4f2781d652','unsubmitted',1,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,0,0,NULL,0,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "submissions" VALUES(13,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,3,8,'7cc34c3588','unsubmitted',1,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,0,0,NULL,0,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "submissions" VALUES(14,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,3,6,'aef2450e70','unsubmitted',1,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,0,0,NULL,0,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "submissions" VALUES(15,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,3,5,'593d211622','submitted',0,1,0,'online_text_entry','Done',NULL,'2030-06-10 12:00:00.000000',NULL,NULL,NULL,NULL,0,NULL,NULL,0,0,NULL,0,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "submissions" VALUES(16,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,4,4,'7bbedd7af8','submitted',0,1,0,'online_text_entry','amy''s thesis',NULL,'2030-06-10 12:00:00.000000',NULL,NULL,NULL,NULL,0,NULL,NULL,0,0,NULL,0,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "submissions" VALUES(17,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,4,5,'3dac206612','submitted',0,1,0,'online_text_entry','bo''s thesis',NULL,'2030-06-10 12:00:00.000000',NULL,NULL,NULL,NULL,0,NULL,NULL,0,0,NULL,0,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "submissions" VALUES(18,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,4,6,'6ef8f324a1','submitted',0,1,0,'online_text_entry','cy''s thesis',NULL,'2030-06-10 12:00:00.000000',NULL,NULL,NULL,NULL,0,NULL,NULL,0,0,NULL,0,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "submissions" VALUES(19,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,4,7,'98766008d9','unsubmitted',1,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,0,0,NULL,0,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "submissions" VALUES(20,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,4,8,'339b94b0dc','unsubmitted',1,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,0,0,NULL,0,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "submissions" VALUES(21,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,5,5,'2e7a097132','graded',1,0,0,NULL,NULL,NULL,NULL,NULL,NULL,0.0,'0',0,NULL,'2030-07-10 12:00:00.000000',0,1,NULL,1,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "submissions" VALUES(22,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,5,8,'3cfb724a86','unsubmitted',1,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,0,0,NULL,0,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "submissions" VALUES(23,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,5,7,'2fc33d7a70','graded',1,0,0,NULL,NULL,NULL,NULL,NULL,NULL,0.0,'0',0,NULL,'2030-07-10 12:00:00.000000',0,1,NULL,1,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "submissions" VALUES(24,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,5,6,'47c6745122','submitted',0,1,0,'online_text_entry','cy''s test',NULL,'2030-06-10 12:00:00.000000',NULL,NULL,NULL,NULL,0,NULL,NULL,0,0,NULL,0,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "submissions" VALUES(25,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,5,4,'38d58ee547','graded',0,1,0,'online_text_entry','amy''s test',NULL,'2030-06-10 12:00:00.000000',NULL,NULL,6.0,'6',0,1,'2030-06-10 12:00:00.000000',0,0,NULL,0,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "submissions" VALUES(26,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,6,4,'f34309ee83','unsubmitted',1,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,0,0,NULL,0,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "submissions" VALUES(27,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,6,5,'0ac90ea3f2','unsubmitted',1,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,0,0,NULL,0,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "submissions" VALUES(28,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,6,6,'26b75168b1','unsubmitted',1,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,0,0,NULL,0,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "submissions" VALUES(29,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,6,7,'2600b6e0a5','unsubmitted',1,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,0,0,NULL,0,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "submissions" VALUES(30,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,6,8,'e4351d73aa','unsubmitted',1,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,0,0,NULL,0,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "submissions" VALUES(31,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,7,4,'0920d6cb2c','unsubmitted',1,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,0,0,NULL,0,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "submissions" VALUES(32,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,7,5,'29189e8199','unsubmitted',1,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,0,0,NULL,0,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "submissions" VALUES(33,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,7,6,'b7bb088d0c','unsubmitted',1,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,0,0,NULL,0,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "submissions" VALUES(34,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,7,7,'c18a92ea68','unsubmitted',1,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,0,0,NULL,0,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "submissions" VALUES(35,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,7,8,'638d145049','unsubmitted',1,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,0,0,NULL,0,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "submissions" VALUES(36,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,8,4,'ee86b29309','unsubmitted',1,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,0,0,NULL,0,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "submissions" VALUES(37,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,8,5,'b501ca4029','unsubmitted',1,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,0,0,NULL,0,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "submissions" VALUES(38,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,8,6,'111f87f4aa','unsubmitted',1,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,0,0,NULL,0,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "submissions" VALUES(39,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,8,7,'ba3dfc5953','unsubmitted',1,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,0,0,NULL,0,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "submissions" VALUES(40,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,8,8,'169f3084b4','unsubmitted',1,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,0,0,NULL,0,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "submissions" VALUES(41,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,9,4,'aa808a8b8b','unsubmitted',1,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,0,0,NULL,0,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "submissions" VALUES(42,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,9,5,'91a9aeea0d','unsubmitted',1,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,0,0,NULL,0,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "submissions" VALUES(43,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,9,6,'42685960cf','unsubmitted',1,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,0,0,NULL,0,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "submissions" VALUES(44,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,9,7,'dd71007add','unsubmitted',1,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,0,0,NULL,0,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "submissions" VALUES(45,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,9,8,'5683bf3b42','unsubmitted',1,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,0,0,NULL,0,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "submissions" VALUES(46,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,11,6,'ac4e045372','unsubmitted',1,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,0,0,NULL,0,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "submissions" VALUES(47,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,11,7,'e2dee94000','unsubmitted',1,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,0,0,NULL,0,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "submissions" VALUES(48,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,11,8,'817223e222','unsubmitted',1,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,0,0,NULL,0,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "submissions" VALUES(49,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,11,5,'ee0227ae6a','unsubmitted',1,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,0,0,NULL,0,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "submissions" VALUES(50,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,11,4,'2f16964e58','unsubmitted',1,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,0,0,NULL,0,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "submissions" VALUES(51,'2030-06-10 12:00:00.000000','2030-07-10 12:00:00.000000',1,NULL,NULL,12,4,'ba441423ab','graded',0,0,0,NULL,NULL,NULL,NULL,'late',90000,10.0,'10',0,NULL,'2030-06-10 12:00:00.000000',0,0,'2030-06-10 12:00:00.000000',0,5.0,15.0,'15',NULL,NULL);
INSERT INTO "submissions" VALUES(52,'2030-06-10 12:00:00.000000','2030-07-10 12:00:00.000000',1,NULL,NULL,12,5,'393075c770','graded',1,0,0,NULL,NULL,NULL,NULL,NULL,NULL,0.0,'0',0,NULL,'2030-07-10 12:00:00.000000',0,1,'2030-07-10 12:00:00.000000',1,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "submissions" VALUES(53,'2030-06-10 12:00:00.000000','2030-07-10 12:00:00.000000',1,NULL,NULL,12,6,'e229140998','graded',1,0,0,NULL,NULL,NULL,NULL,NULL,NULL,0.0,'0',0,NULL,'2030-07-10 12:00:00.000000',0,1,'2030-07-10 12:00:00.000000',1,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "submissions" VALUES(54,'2030-06-10 12:00:00.000000','2030-07-10 12:00:00.000000',1,NULL,NULL,12,7,'f32e24be45','graded',1,0,0,NULL,NULL,NULL,NULL,NULL,NULL,0.0,'0',0,NULL,'2030-07-10 12:00:00.000000',0,1,'2030-07-10 12:00:00.000000',1,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "submissions" VALUES(55,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,12,8,'f33168ce51','unsubmitted',1,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,0,0,NULL,0,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "submissions" VALUES(56,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',3,'1000001',NULL,13,12,'a2e7598d3b','unsubmitted',1,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,0,0,NULL,0,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "submissions" VALUES(57,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',3,'1000002',NULL,13,13,'b5c37e532d','unsubmitted',1,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,0,0,NULL,0,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "submissions" VALUES(58,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',3,'1000003',NULL,13,14,'38088d79cd','unsubmitted',1,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,0,0,NULL,0,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "submissions" VALUES(59,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',3,'1000004',NULL,13,15,'a8e464da4e','unsubmitted',1,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,0,0,NULL,0,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "submissions" VALUES(60,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,14,4,'e4adb16dc6','graded',0,1,0,'online_upload',NULL,NULL,'2030-06-10 12:00:00.000000','none',NULL,6.0,'6',0,1,'2030-06-10 12:00:00.000000',0,0,'2030-06-10 12:00:00.000000',0,NULL,NULL,NULL,NULL,1);
INSERT INTO "submissions" VALUES(61,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,14,5,'30bcb60d26','unsubmitted',1,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,0,0,NULL,0,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "submissions" VALUES(62,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,14,6,'57caaddd70','unsubmitted',1,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,0,0,NULL,0,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "submissions" VALUES(63,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,14,7,'17d18f99c2','unsubmitted',1,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,0,0,NULL,0,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "submissions" VALUES(64,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,NULL,NULL,14,8,'a25d8effe3','unsubmitted',1,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,0,0,NULL,0,NULL,NULL,NULL,NULL,NULL);
CREATE TABLE sync_records (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	created_at DATETIME NOT NULL, 
	updated_at DATETIME NOT NULL, 
	course_id INTEGER NOT NULL, 
	kind VARCHAR(40) NOT NULL, 
	parent_id INTEGER NOT NULL, 
	subject_id INTEGER NOT NULL, 
	target VARCHAR(40), 
	is_open BOOLEAN NOT NULL, 
	agreed JSON, 
	details JSON, 
	CONSTRAINT fk_sync_records_course_id FOREIGN KEY(course_id) REFERENCES courses (id)
);
INSERT INTO "sync_records" VALUES(1,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',3,'assignment',13,0,NULL,0,'{"name": "Essay", "state": "published", "assignment_group_id": 4, "position": 1, "due_at": "2030-06-15T12:00:00Z", "points_possible": 10.0, "submission_types": ["online_text_entry"]}',NULL);
INSERT INTO "sync_records" VALUES(2,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',3,'override',13,12,'ADHOC',0,'{"due_at": "2030-06-17T12:00:00Z", "title": "Extension"}',NULL);
CREATE TABLE terms (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	created_at DATETIME NOT NULL, 
	updated_at DATETIME NOT NULL, 
	account_id INTEGER NOT NULL, 
	name VARCHAR NOT NULL, 
	sis_id VARCHAR, 
	start_at DATETIME, 
	end_at DATETIME, 
	CONSTRAINT uq_terms_account_id_sis_id UNIQUE (account_id, sis_id), 
	CONSTRAINT fk_terms_account_id FOREIGN KEY(account_id) REFERENCES accounts (id)
);
INSERT INTO "terms" VALUES(1,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,'Summer','summer','2030-06-01 12:00:00.000000','2030-09-08 12:00:00.000000');
CREATE TABLE user_sources (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	created_at DATETIME NOT NULL, 
	updated_at DATETIME NOT NULL, 
	user_id INTEGER NOT NULL, 
	source VARCHAR NOT NULL, 
	source_id VARCHAR NOT NULL, 
	CONSTRAINT fk_user_sources_user_id FOREIGN KEY(user_id) REFERENCES users (id) ON DELETE CASCADE, 
	CONSTRAINT uq_user_sources_source_source_id UNIQUE (source, source_id)
);
INSERT INTO "user_sources" VALUES(1,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',1,'course:1','prof');
INSERT INTO "user_sources" VALUES(2,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',2,'course:1','tutor');
INSERT INTO "user_sources" VALUES(3,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',3,'course:1','aide');
INSERT INTO "user_sources" VALUES(4,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',4,'course:1','amy');
INSERT INTO "user_sources" VALUES(5,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',5,'course:1','bo');
INSERT INTO "user_sources" VALUES(6,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',6,'course:1','cy');
INSERT INTO "user_sources" VALUES(7,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',7,'course:1','di');
INSERT INTO "user_sources" VALUES(8,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',8,'course:1','away');
INSERT INTO "user_sources" VALUES(9,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',9,'course:1','mum');
INSERT INTO "user_sources" VALUES(10,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',10,'course:1','gone');
INSERT INTO "user_sources" VALUES(11,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',12,'http://127.0.0.1:42591','1');
INSERT INTO "user_sources" VALUES(12,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',13,'http://127.0.0.1:42591','2');
INSERT INTO "user_sources" VALUES(13,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',14,'http://127.0.0.1:42591','3');
INSERT INTO "user_sources" VALUES(14,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',15,'http://127.0.0.1:42591','4');
INSERT INTO "user_sources" VALUES(15,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000',16,'http://127.0.0.1:42591','99');
CREATE TABLE users (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	created_at DATETIME NOT NULL, 
	updated_at DATETIME NOT NULL, 
	name VARCHAR NOT NULL, 
	short_name VARCHAR, 
	sortable_name VARCHAR, 
	login_id VARCHAR, 
	sis_id VARCHAR, 
	email VARCHAR, avatar_url VARCHAR, 
	CONSTRAINT uq_users_login_id UNIQUE (login_id), 
	CONSTRAINT uq_users_sis_id UNIQUE (sis_id)
);
INSERT INTO "users" VALUES(1,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','prof',NULL,NULL,'prof@ART-1','prof-sis','prof@example.org',NULL);
INSERT INTO "users" VALUES(2,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','tutor',NULL,NULL,'tutor@ART-1','tutor-sis','tutor@example.org',NULL);
INSERT INTO "users" VALUES(3,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','aide',NULL,NULL,'aide@ART-1','aide-sis','aide@example.org',NULL);
INSERT INTO "users" VALUES(4,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','amy',NULL,NULL,'amy@ART-1','amy-sis','amy@example.org',NULL);
INSERT INTO "users" VALUES(5,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','bo',NULL,'Ødegård, Bo 2','bo@ART-1','bo-sis','bo@example.org','https://example.org/bo.png');
INSERT INTO "users" VALUES(6,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','cy',NULL,NULL,'cy@ART-1','cy-sis','cy@example.org',NULL);
INSERT INTO "users" VALUES(7,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','di',NULL,NULL,'di@ART-1','di-sis','di@example.org',NULL);
INSERT INTO "users" VALUES(8,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','away',NULL,NULL,'away@ART-1','away-sis','away@example.org',NULL);
INSERT INTO "users" VALUES(9,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','mum',NULL,NULL,'mum@ART-1','mum-sis','mum@example.org',NULL);
INSERT INTO "users" VALUES(10,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','gone',NULL,NULL,'gone@ART-1','gone-sis',NULL,NULL);
INSERT INTO "users" VALUES(11,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','rival',NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "users" VALUES(12,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','Ana','Ana','Ana','ana',NULL,NULL,NULL);
INSERT INTO "users" VALUES(13,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','Ben','Ben','Ben','ben',NULL,NULL,NULL);
INSERT INTO "users" VALUES(14,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','Cho','Cho','Cho','cho',NULL,NULL,NULL);
INSERT INTO "users" VALUES(15,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','Dee','Dee','Dee','dee',NULL,NULL,NULL);
INSERT INTO "users" VALUES(16,'2030-06-10 12:00:00.000000','2030-06-10 12:00:00.000000','Prof','Prof','Prof','prof',NULL,NULL,NULL);
CREATE INDEX ix_access_tokens_user_id ON access_tokens (user_id);
CREATE INDEX ix_courses_account_id ON courses (account_id);
CREATE INDEX ix_user_sources_user_id ON user_sources (user_id);
CREATE UNIQUE INDEX uq_grading_standards_default ON grading_standards (course_id) WHERE is_course_default;
CREATE INDEX ix_rubric_imports_account_id ON rubric_imports (account_id);
CREATE INDEX ix_rubric_imports_course_id ON rubric_imports (course_id);
CREATE INDEX ix_rubrics_account_id ON rubrics (account_id);
CREATE INDEX ix_assignments_assignment_group_id ON assignments (assignment_group_id);
CREATE INDEX ix_assignments_final_grader_id ON assignments (final_grader_id);
CREATE INDEX ix_assignments_grading_standard_id ON assignments (grading_standard_id);
CREATE INDEX ix_assignments_group_set_id ON assignments (group_set_id);
CREATE INDEX ix_assignments_sis_id ON assignments (sis_id);
CREATE UNIQUE INDEX uq_assignments_sis_id ON assignments (course_id, sis_id) WHERE state <> 'deleted';
CREATE INDEX ix_enrollments_associated_user_id ON enrollments (associated_user_id);
CREATE INDEX ix_enrollments_course_id_user_id ON enrollments (course_id, user_id);
CREATE INDEX ix_enrollments_section_id ON enrollments (section_id);
CREATE UNIQUE INDEX uq_enrollments_seat ON enrollments (user_id, section_id, type) WHERE associated_user_id IS NULL;
CREATE INDEX ix_groups_group_set_id ON groups (group_set_id);
CREATE INDEX ix_label_members_course_id ON label_members (course_id);
CREATE INDEX ix_label_members_label_id ON label_members (label_id);
CREATE INDEX ix_group_members_course_id_user_id ON group_members (course_id, user_id);
CREATE INDEX ix_group_members_group_id ON group_members (group_id);
CREATE INDEX ix_group_members_group_set_id ON group_members (group_set_id);
CREATE INDEX ix_overrides_group_id ON overrides (group_id);
CREATE INDEX ix_overrides_section_id ON overrides (section_id);
CREATE UNIQUE INDEX uq_overrides_course ON overrides (assignment_id) WHERE target = 'Course';
CREATE INDEX ix_rubric_associations_account_id ON rubric_associations (account_id);
CREATE INDEX ix_rubric_associations_assignment_id ON rubric_associations (assignment_id);
CREATE INDEX ix_rubric_associations_course_id ON rubric_associations (course_id);
CREATE INDEX ix_rubric_associations_rubric_id ON rubric_associations (rubric_id);
CREATE UNIQUE INDEX uq_rubric_associations_grading ON rubric_associations (assignment_id) WHERE state = 'active' AND purpose = 'grading';
CREATE INDEX ix_submissions_assignment_id_id ON submissions (assignment_id, id);
CREATE INDEX ix_earlier_attempts_course_id ON earlier_attempts (course_id);
CREATE INDEX ix_override_students_override_id ON override_students (override_id);
CREATE INDEX ix_peer_reviews_assignment_id ON peer_reviews (assignment_id);
CREATE INDEX ix_peer_reviews_reviewer_id ON peer_reviews (reviewer_id);
CREATE INDEX ix_provisional_grades_assignment_id ON provisional_grades (assignment_id);
CREATE UNIQUE INDEX uq_provisional_grades_selected ON provisional_grades (submission_id) WHERE selected;
CREATE INDEX ix_rubric_assessments_association_id ON rubric_assessments (association_id);
CREATE UNIQUE INDEX uq_rubric_assessments_grading ON rubric_assessments (association_id, submission_id) WHERE assessment_type = 'grading';
CREATE INDEX ix_submission_comments_course_id ON submission_comments (course_id);
CREATE INDEX ix_submission_comments_submission_id ON submission_comments (submission_id);
CREATE INDEX ix_idempotency_keys_updated_at ON idempotency_keys (updated_at);
CREATE INDEX ix_events_course_id_id ON events (course_id, id);
CREATE INDEX ix_events_assignment_id ON events (assignment_id);
CREATE INDEX ix_events_student_id ON events (student_id);
CREATE INDEX ix_events_assessment_id ON events (assessment_id);
CREATE INDEX ix_sync_records_kind_subject_id ON sync_records (kind, subject_id);
CREATE INDEX ix_sync_records_course_id_kind_is_open ON sync_records (course_id, kind, is_open);
CREATE INDEX ix_files_key ON files ("key");
CREATE INDEX ix_files_user_id ON files (user_id);
CREATE INDEX ix_files_submission_id ON files (submission_id);
CREATE INDEX ix_assignments_automatic_peer_reviews ON assignments (course_id) WHERE automatic_peer_reviews;
CREATE INDEX ix_accommodations_course_id_user_id ON accommodations (course_id, user_id);
CREATE INDEX ix_accommodations_user_id ON accommodations (user_id);
CREATE UNIQUE INDEX uq_override_scores_whole_course ON override_scores (course_id, user_id) WHERE grading_period_id IS NULL;
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('access_tokens',36);
INSERT INTO "sqlite_sequence" VALUES('accounts',2);
INSERT INTO "sqlite_sequence" VALUES('courses',4);
INSERT INTO "sqlite_sequence" VALUES('users',16);
INSERT INTO "sqlite_sequence" VALUES('user_sources',15);
INSERT INTO "sqlite_sequence" VALUES('sections',9);
INSERT INTO "sqlite_sequence" VALUES('enrollments',18);
INSERT INTO "sqlite_sequence" VALUES('group_sets',3);
INSERT INTO "sqlite_sequence" VALUES('groups',2);
INSERT INTO "sqlite_sequence" VALUES('group_members',3);
INSERT INTO "sqlite_sequence" VALUES('assignment_groups',5);
INSERT INTO "sqlite_sequence" VALUES('assignments',14);
INSERT INTO "sqlite_sequence" VALUES('submissions',64);
INSERT INTO "sqlite_sequence" VALUES('rubrics',4);
INSERT INTO "sqlite_sequence" VALUES('rubric_associations',4);
INSERT INTO "sqlite_sequence" VALUES('rubric_assessments',5);
INSERT INTO "sqlite_sequence" VALUES('overrides',7);
INSERT INTO "sqlite_sequence" VALUES('override_students',6);
INSERT INTO "sqlite_sequence" VALUES('submission_comments',8);
INSERT INTO "sqlite_sequence" VALUES('peer_reviews',3);
INSERT INTO "sqlite_sequence" VALUES('provisional_grades',2);
INSERT INTO "sqlite_sequence" VALUES('student_labels',1);
INSERT INTO "sqlite_sequence" VALUES('label_members',2);
INSERT INTO "sqlite_sequence" VALUES('assessments',4);
INSERT INTO "sqlite_sequence" VALUES('rubric_imports',1);
INSERT INTO "sqlite_sequence" VALUES('grading_standards',1);
INSERT INTO "sqlite_sequence" VALUES('grading_periods',1);
INSERT INTO "sqlite_sequence" VALUES('earlier_attempts',1);
INSERT INTO "sqlite_sequence" VALUES('idempotency_keys',1);
INSERT INTO "sqlite_sequence" VALUES('events',102);
INSERT INTO "sqlite_sequence" VALUES('late_policies',1);
INSERT INTO "sqlite_sequence" VALUES('canvas_links',1);
INSERT INTO "sqlite_sequence" VALUES('imported_values',9);
INSERT INTO "sqlite_sequence" VALUES('sync_records',2);
INSERT INTO "sqlite_sequence" VALUES('course_instances',1);
INSERT INTO "sqlite_sequence" VALUES('calendar_feeds',1);
INSERT INTO "sqlite_sequence" VALUES('peer_review_rounds',1);
INSERT INTO "sqlite_sequence" VALUES('terms',1);
INSERT INTO "sqlite_sequence" VALUES('custom_grade_statuses',1);
INSERT INTO "sqlite_sequence" VALUES('course_nicknames',1);
INSERT INTO "sqlite_sequence" VALUES('accommodations',1);
INSERT INTO "sqlite_sequence" VALUES('override_scores',1);
INSERT INTO "sqlite_sequence" VALUES('files',2);
INSERT INTO "sqlite_sequence" VALUES('progresses',1);
COMMIT;
