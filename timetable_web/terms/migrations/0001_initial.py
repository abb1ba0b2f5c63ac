import uuid

import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("accounts", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Building",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("code", models.CharField(verbose_name="code")),
                ("name", models.CharField(blank=True, verbose_name="name")),
                ("version", models.PositiveIntegerField(default=1, editable=False)),
            ],
            options={
                "verbose_name": "building",
                "verbose_name_plural": "buildings",
                "ordering": ["pk"],
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Programme",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("code", models.CharField(verbose_name="code")),
                ("name", models.CharField(blank=True, verbose_name="name")),
                ("version", models.PositiveIntegerField(default=1, editable=False)),
                (
                    "length",
                    models.PositiveIntegerField(
                        blank=True,
                        default=1,
                        help_text="The usual one, in periods.",
                        verbose_name="lecture length",
                    ),
                ),
                (
                    "starts",
                    models.JSONField(blank=True, default=list, verbose_name="allowed starts"),
                ),
            ],
            options={
                "verbose_name": "programme",
                "verbose_name_plural": "programmes",
                "ordering": ["pk"],
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Course",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("code", models.CharField(verbose_name="code")),
                ("name", models.CharField(blank=True, verbose_name="name")),
                ("version", models.PositiveIntegerField(default=1, editable=False)),
                (
                    "unavailable",
                    models.JSONField(default=list, editable=False, verbose_name="unavailable"),
                ),
                ("tags", models.JSONField(blank=True, default=list, verbose_name="tags")),
                (
                    "department",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        to="accounts.department",
                        verbose_name="department",
                    ),
                ),
                (
                    "programme",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        to="terms.programme",
                        verbose_name="programme",
                    ),
                ),
            ],
            options={
                "verbose_name": "course",
                "verbose_name_plural": "courses",
                "ordering": ["pk"],
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Group",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("code", models.CharField(verbose_name="code")),
                ("name", models.CharField(blank=True, verbose_name="name")),
                ("version", models.PositiveIntegerField(default=1, editable=False)),
                (
                    "unavailable",
                    models.JSONField(default=list, editable=False, verbose_name="unavailable"),
                ),
                (
                    "email",
                    models.EmailField(
                        blank=True,
                        help_text="Where to send word of a changed timetable.",
                        max_length=254,
                        verbose_name="e-mail address",
                    ),
                ),
                (
                    "size",
                    models.PositiveIntegerField(
                        blank=True,
                        default=0,
                        help_text="The number of students. With 0, its subgroups or students are counted.",
                        verbose_name="size",
                    ),
                ),
                (
                    "department",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        to="accounts.department",
                        verbose_name="department",
                    ),
                ),
                (
                    "subgroups",
                    models.ManyToManyField(
                        blank=True,
                        help_text="They may meet at the same time as each other, but never as this group.",
                        related_name="parents",
                        to="terms.group",
                        verbose_name="subgroups",
                    ),
                ),
            ],
            options={
                "verbose_name": "group",
                "verbose_name_plural": "groups",
                "ordering": ["pk"],
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Term",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(verbose_name="name")),
                (
                    "kind",
                    models.CharField(
                        choices=[("teaching", "Teaching term"), ("exams", "Exam session")],
                        default="teaching",
                        max_length=10,
                        verbose_name="kind",
                    ),
                ),
                ("first_date", models.DateField(verbose_name="first day")),
                ("last_date", models.DateField(verbose_name="last day")),
                (
                    "time_zone",
                    models.CharField(default="UTC", max_length=64, verbose_name="time zone"),
                ),
                ("weekdays", models.JSONField(verbose_name="days")),
                ("periods", models.JSONField(verbose_name="periods")),
                ("breaks", models.JSONField(default=list, verbose_name="breaks")),
                ("day_names", models.JSONField(default=list)),
                ("origin", models.CharField(blank=True)),
                ("version", models.PositiveIntegerField(default=1)),
                ("revision", models.UUIDField(default=uuid.uuid4)),
                ("departments", models.ManyToManyField(blank=True, to="accounts.department")),
            ],
            options={
                "ordering": ["-first_date", "-pk"],
            },
        ),
        migrations.CreateModel(
            name="SourceFile",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField()),
                ("content", models.BinaryField()),
                (
                    "term",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="source_files",
                        to="terms.term",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Room",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("code", models.CharField(verbose_name="code")),
                ("name", models.CharField(blank=True, verbose_name="name")),
                ("version", models.PositiveIntegerField(default=1, editable=False)),
                (
                    "unavailable",
                    models.JSONField(default=list, editable=False, verbose_name="unavailable"),
                ),
                (
                    "capacity",
                    models.PositiveIntegerField(
                        help_text="The number of seats.", verbose_name="capacity"
                    ),
                ),
                ("features", models.JSONField(blank=True, default=list, verbose_name="features")),
                (
                    "building",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        to="terms.building",
                        verbose_name="building",
                    ),
                ),
                (
                    "term",
                    models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, to="terms.term"),
                ),
            ],
            options={
                "verbose_name": "room",
                "verbose_name_plural": "rooms",
                "ordering": ["pk"],
                "abstract": False,
            },
        ),
        migrations.AddField(
            model_name="programme",
            name="term",
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, to="terms.term"),
        ),
        migrations.CreateModel(
            name="Professor",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("code", models.CharField(verbose_name="code")),
                ("name", models.CharField(blank=True, verbose_name="name")),
                ("version", models.PositiveIntegerField(default=1, editable=False)),
                (
                    "unavailable",
                    models.JSONField(default=list, editable=False, verbose_name="unavailable"),
                ),
                (
                    "email",
                    models.EmailField(
                        blank=True,
                        help_text="Where to send word of a changed timetable.",
                        max_length=254,
                        verbose_name="e-mail address",
                    ),
                ),
                (
                    "seniority",
                    models.PositiveIntegerField(
                        blank=True,
                        default=1,
                        help_text="From 1 to 10. Their wishes count that many times.",
                        verbose_name="seniority",
                    ),
                ),
                (
                    "department",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        to="accounts.department",
                        verbose_name="department",
                    ),
                ),
                (
                    "term",
                    models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, to="terms.term"),
                ),
            ],
            options={
                "verbose_name": "professor",
                "verbose_name_plural": "professors",
                "ordering": ["pk"],
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Lecture",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("code", models.CharField(verbose_name="code")),
                ("name", models.CharField(blank=True, verbose_name="name")),
                ("version", models.PositiveIntegerField(default=1, editable=False)),
                ("length", models.PositiveIntegerField(blank=True, verbose_name="periods")),
                (
                    "size",
                    models.PositiveIntegerField(
                        blank=True,
                        help_text="If empty, its students are counted.",
                        null=True,
                        verbose_name="seats",
                    ),
                ),
                ("tags", models.JSONField(blank=True, default=list, verbose_name="tags")),
                ("needs_room", models.BooleanField(default=True, verbose_name="needs a room")),
                (
                    "features",
                    models.JSONField(blank=True, default=list, verbose_name="room features"),
                ),
                (
                    "weeks",
                    models.CharField(
                        choices=[
                            ("every", "Every week"),
                            ("odd", "Odd weeks"),
                            ("even", "Even weeks"),
                            ("alternating", "Every other week"),
                            ("listed", "Chosen weeks"),
                        ],
                        default="every",
                        max_length=12,
                        verbose_name="weeks",
                    ),
                ),
                (
                    "week_numbers",
                    models.JSONField(blank=True, default=list, verbose_name="chosen weeks"),
                ),
                (
                    "pin_day",
                    models.PositiveIntegerField(blank=True, null=True, verbose_name="fixed day"),
                ),
                (
                    "pin_period",
                    models.PositiveIntegerField(blank=True, null=True, verbose_name="fixed start"),
                ),
                (
                    "pin_parity",
                    models.CharField(
                        blank=True,
                        choices=[("odd", "Odd weeks"), ("even", "Even weeks")],
                        max_length=4,
                        verbose_name="fixed weeks",
                    ),
                ),
                (
                    "building",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        to="terms.building",
                        verbose_name="building",
                    ),
                ),
                (
                    "course",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        to="terms.course",
                        verbose_name="course",
                    ),
                ),
                (
                    "groups",
                    models.ManyToManyField(blank=True, to="terms.group", verbose_name="groups"),
                ),
                (
                    "professors",
                    models.ManyToManyField(
                        blank=True, to="terms.professor", verbose_name="professors"
                    ),
                ),
                (
                    "pin_rooms",
                    models.ManyToManyField(blank=True, to="terms.room", verbose_name="fixed rooms"),
                ),
                (
                    "term",
                    models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, to="terms.term"),
                ),
            ],
            options={
                "verbose_name": "lecture",
                "verbose_name_plural": "lectures",
                "ordering": ["pk"],
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Holiday",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("code", models.CharField(verbose_name="code")),
                ("name", models.CharField(blank=True, verbose_name="name")),
                ("version", models.PositiveIntegerField(default=1, editable=False)),
                ("first_date", models.DateField(verbose_name="first day")),
                ("last_date", models.DateField(blank=True, verbose_name="last day")),
                (
                    "term",
                    models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, to="terms.term"),
                ),
            ],
            options={
                "verbose_name": "holiday",
                "verbose_name_plural": "holidays",
                "ordering": ["pk"],
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="HistoryEntry",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("kind", models.CharField(blank=True)),
                ("code", models.CharField(blank=True)),
                ("label", models.CharField()),
                (
                    "action",
                    models.CharField(
                        choices=[
                            ("added", "added"),
                            ("changed", "changed"),
                            ("deleted", "deleted"),
                        ],
                        max_length=10,
                    ),
                ),
                ("changes", models.JSONField(default=list)),
                ("time", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "user",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "term",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="history",
                        to="terms.term",
                    ),
                ),
            ],
            options={
                "ordering": ["-pk"],
            },
        ),
        migrations.AddField(
            model_name="group",
            name="term",
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, to="terms.term"),
        ),
        migrations.AddField(
            model_name="course",
            name="term",
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, to="terms.term"),
        ),
        migrations.AddField(
            model_name="building",
            name="term",
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, to="terms.term"),
        ),
        migrations.CreateModel(
            name="Student",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("code", models.CharField(verbose_name="code")),
                ("name", models.CharField(blank=True, verbose_name="name")),
                ("version", models.PositiveIntegerField(default=1, editable=False)),
                (
                    "email",
                    models.EmailField(
                        blank=True,
                        help_text="Where to send word of a changed timetable.",
                        max_length=254,
                        verbose_name="e-mail address",
                    ),
                ),
                (
                    "courses",
                    models.ManyToManyField(
                        blank=True,
                        help_text="They attend every lecture of these, as well as those of their groups.",
                        to="terms.course",
                        verbose_name="courses",
                    ),
                ),
                (
                    "groups",
                    models.ManyToManyField(blank=True, to="terms.group", verbose_name="groups"),
                ),
                (
                    "term",
                    models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, to="terms.term"),
                ),
            ],
            options={
                "verbose_name": "student",
                "verbose_name_plural": "students",
                "ordering": ["pk"],
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(fields=("term", "code"), name="one_student_a_code")
                ],
            },
        ),
        migrations.CreateModel(
            name="Rule",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("code", models.CharField(verbose_name="code")),
                ("name", models.CharField(blank=True, verbose_name="name")),
                ("version", models.PositiveIntegerField(default=1, editable=False)),
                ("kind", models.CharField(verbose_name="kind")),
                (
                    "weight",
                    models.PositiveIntegerField(blank=True, null=True, verbose_name="weight"),
                ),
                ("parameters", models.JSONField(default=dict)),
                ("scope", models.JSONField(default=dict)),
                ("exceptions", models.JSONField(default=dict)),
                (
                    "department",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        to="accounts.department",
                        verbose_name="department",
                    ),
                ),
                (
                    "term",
                    models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, to="terms.term"),
                ),
            ],
            options={
                "verbose_name": "rule",
                "verbose_name_plural": "rules",
                "ordering": ["pk"],
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(fields=("term", "code"), name="one_rule_a_code")
                ],
            },
        ),
        migrations.CreateModel(
            name="Route",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("code", models.CharField(verbose_name="code")),
                ("name", models.CharField(blank=True, verbose_name="name")),
                ("version", models.PositiveIntegerField(default=1, editable=False)),
                (
                    "minutes",
                    models.PositiveIntegerField(
                        help_text="The same either way.", verbose_name="minutes"
                    ),
                ),
                (
                    "destination",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="terms.building",
                        verbose_name="to",
                    ),
                ),
                (
                    "origin",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="terms.building",
                        verbose_name="from",
                    ),
                ),
                (
                    "term",
                    models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, to="terms.term"),
                ),
            ],
            options={
                "verbose_name": "travel time",
                "verbose_name_plural": "travel times",
                "ordering": ["pk"],
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(fields=("term", "code"), name="one_route_a_code")
                ],
            },
        ),
        migrations.AddConstraint(
            model_name="room",
            constraint=models.UniqueConstraint(fields=("term", "code"), name="one_room_a_code"),
        ),
        migrations.AddConstraint(
            model_name="programme",
            constraint=models.UniqueConstraint(
                fields=("term", "code"), name="one_programme_a_code"
            ),
        ),
        migrations.AddConstraint(
            model_name="professor",
            constraint=models.UniqueConstraint(
                fields=("term", "code"), name="one_professor_a_code"
            ),
        ),
        migrations.AddConstraint(
            model_name="lecture",
            constraint=models.UniqueConstraint(fields=("term", "code"), name="one_lecture_a_code"),
        ),
        migrations.AddConstraint(
            model_name="holiday",
            constraint=models.UniqueConstraint(fields=("term", "code"), name="one_holiday_a_code"),
        ),
        migrations.AddIndex(
            model_name="historyentry",
            index=models.Index(fields=["kind", "code"], name="terms_histo_kind_8294bf_idx"),
        ),
        migrations.AddConstraint(
            model_name="group",
            constraint=models.UniqueConstraint(fields=("term", "code"), name="one_group_a_code"),
        ),
        migrations.AddConstraint(
            model_name="course",
            constraint=models.UniqueConstraint(fields=("term", "code"), name="one_course_a_code"),
        ),
        migrations.AddConstraint(
            model_name="building",
            constraint=models.UniqueConstraint(fields=("term", "code"), name="one_building_a_code"),
        ),
    ]
